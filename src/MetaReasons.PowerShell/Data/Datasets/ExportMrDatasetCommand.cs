using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Features.Shared;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsData.Export, "MrDataset", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrDatasetCommand : DatasetsCommand
{
    [Parameter(Position = 0), Required, Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter(Position = 1), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public override string[]? Dataset { get; set; }

    [Parameter]
    public RdfFormat? Format { get; set; }

    [Parameter]
    public SwitchParameter IncludeInferred { get; set; }

    [Parameter, ArgumentCompleter(typeof(VersionNames))]
    public object? At { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override CallOptions Options => base.Options with { At = Arguments.Moment(At) };

    private protected override void Finish(IReadOnlyList<NameFilter>? datasets) =>
        Runner.WriteFile(Path, PassThru, file =>
            Connection.Read(Options, Monitor).Exports.Write(file, datasets, Format, IncludeInferred)
        );
}

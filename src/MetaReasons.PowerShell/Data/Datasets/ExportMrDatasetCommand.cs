using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Features.Shared;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Formats.JsonLd;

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

    [Parameter]
    public object? Context { get; set; }

    [Parameter]
    public object? Frame { get; set; }

    [Parameter]
    public Hashtable? ContextMap { get; set; }

    private protected override CallOptions Options => base.Options with { At = Arguments.Moment(At) };

    private protected override void Finish(IReadOnlyList<NameFilter>? datasets)
    {
        var shape = Shape();
        Runner.WriteFile(Path, PassThru, file =>
            Connection.Read(Options, Monitor).Exports.Write(file, datasets, Format, IncludeInferred, shape)
        );
    }

    private JsonLdShape? Shape()
    {
        if (Context is not null && Frame is not null)
            throw Errors.Invalid("A frame has its own @context. Put the context in it, and leave out -Context.");
        return (Frame ?? Context) is { } given
            ? new JsonLdShape(this.JsonOf(given), IsFrame: Frame is not null) { ContextMap = this.FileMap(ContextMap) }
            : null;
    }
}

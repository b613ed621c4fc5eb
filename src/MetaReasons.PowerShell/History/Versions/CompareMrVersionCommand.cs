using System.Management.Automation;
using MetaReasons.Features.History;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsData.Compare, "MrVersion")]
[OutputType(typeof(StatementChange), typeof(AnnotationChange))]
public sealed class CompareMrVersionCommand : RecordCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(VersionInfo)), Required]
    [ArgumentCompleter(typeof(VersionNames))]
    public object? From { get; set; }

    [Parameter(Position = 1), Column, ArgumentCompleter(typeof(VersionNames))]
    public object? To { get; set; }

    [Parameter, Column(Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    [Parameter]
    public SwitchParameter IncludeInferred { get; set; }

    [Parameter]
    public SwitchParameter ExcludeAnnotation { get; set; }

    private protected override void OnRecord()
    {
        var from = Arguments.Moment(From!);
        var to = Arguments.Moment(To);
        var datasets = Arguments.Filters(Dataset);
        StreamFromView(view =>
            view.History.Compare(from, to, datasets, IncludeInferred)
                .Concat<object>(ExcludeAnnotation ? [] : view.History.CompareAnnotations(from, to, datasets))
        );
    }
}

using MetaReasons.PowerShell.Binding;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Base;

/// <summary>
/// A cmdlet that does one job over all the datasets that are named or piped, or else over every dataset.
/// </summary>
public abstract class DatasetsCommand : RecordCommand
{
    private List<NameFilter>? datasets;
    private bool hasRecords;

    public abstract string[]? Dataset { get; set; }

    /// <param name="datasets">Null for all.</param>
    private protected abstract void Finish(IReadOnlyList<NameFilter>? datasets);

    private protected static string Describe(IReadOnlyList<NameFilter>? datasets) =>
        datasets is null ? "all datasets" : string.Join(", ", datasets.Select(dataset => dataset.Text));

    private protected sealed override void OnRecord()
    {
        hasRecords = true;
        if (Arguments.Filters(Dataset) is not { } filters)
            return;
        datasets ??= [];
        datasets.AddRange(filters);
    }

    private protected sealed override void End()
    {
        if (hasRecords && !HasBadRecords)
            Finish(datasets);
    }
}

using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Citations;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Snapshots;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.New, "MrCitation", SupportsShouldProcess = true)]
[OutputType(typeof(Citation))]
public sealed class NewMrCitationCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    [Parameter(Position = 1), Column]
    public string? Query { get; set; }

    [Parameter, Alias("Version"), ArgumentCompleter(typeof(VersionNames))]
    public object? At { get; set; }

    private protected override IEnumerable<Change> ReadRecord()
    {
        var target = Query ?? string.Join(", ", Dataset ?? []);
        return [Change.Of(target, new Request(Dataset, Query, Arguments.Moment(At)), Apply)];
    }

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Citations.Get(outcome.Names);

    private static string Apply(Update update, Request request) =>
        update.Citations.New(request.Datasets, request.Query, request.At);

    private sealed record Request(string[]? Datasets, string? Query, Moment? At);
}

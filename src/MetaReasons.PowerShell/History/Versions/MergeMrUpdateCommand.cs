using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.History;
using MetaReasons.Features.Restoring;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Snapshots;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsData.Merge, "MrUpdate", SupportsShouldProcess = true)]
[OutputType(typeof(UpdateInfo))]
public sealed class MergeMrUpdateCommand : ChangeCommand
{
    [Parameter(Position = 0), Required, ArgumentCompleter(typeof(VersionNames))]
    public object? From { get; set; }

    [Parameter(Position = 1), Required, ArgumentCompleter(typeof(VersionNames))]
    public object? To { get; set; }

    [Parameter]
    public string? Comment { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override IEnumerable<Change> ReadRecord()
    {
        var request = new Request(Arguments.Moment(From!), Arguments.Moment(To!), Comment, Force);
        return [Change.Of($"updates {From} to {To}", request, Apply)];
    }

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.Values.Cast<Moment>().SelectMany(merged => outcome.After.History.Updates(merged, merged));

    private static Moment Apply(Update update, Request request) =>
        new(update.History.Merge(request.From, request.To, request.Comment, request.Force));

    private sealed record Request(Moment From, Moment To, string? Comment, bool Force);
}

using System.Management.Automation;
using MetaReasons.Features.History;
using MetaReasons.Features.Restoring;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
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

    private protected override IEnumerable<Change> ReadRecord() =>
        [new($"updates {From} to {To}", update => new Moment(update.History.Merge(Arguments.Moment(From!), Arguments.Moment(To!), Comment, Force)))];

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.Values.Cast<Moment>().SelectMany(merged => outcome.After.History.Updates(merged, merged));
}

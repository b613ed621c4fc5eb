using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Restoring;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Snapshots;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Clear, "MrHistory", SupportsShouldProcess = true)]
[OutputType(typeof(StoreInfo))]
public sealed class ClearMrHistoryCommand : ChangeCommand
{
    [Parameter(Position = 0), Required, ArgumentCompleter(typeof(VersionNames))]
    public object? Before { get; set; }

    [Parameter]
    public SwitchParameter Renumber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override IEnumerable<Change> ReadRecord()
    {
        var request = new Request(Arguments.Moment(Before!), Renumber, Force);
        return [Change.Of($"the history before {Before}", request, Apply)];
    }

    private protected override IEnumerable<object> Results(Outcome outcome) => [Store!];

    private static Request Apply(Update update, Request request)
    {
        update.History.Clear(request.Before, request.Renumber, request.Force);
        return request;
    }

    private sealed record Request(Moment Before, bool Renumber, bool Force);
}

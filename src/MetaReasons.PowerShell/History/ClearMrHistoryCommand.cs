using System.Management.Automation;
using MetaReasons.Features.Restoring;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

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

    private protected override IEnumerable<Change> ReadRecord() =>
        [Change.Named($"the history before {Before}", update => update.History.Clear(Arguments.Moment(Before!), Renumber, Force))];

    private protected override IEnumerable<object> Results(Outcome outcome) => [Store!];
}

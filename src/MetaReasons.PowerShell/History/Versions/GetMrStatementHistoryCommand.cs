using System.Management.Automation;
using MetaReasons.Features.History;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Get, "MrStatementHistory")]
[OutputType(typeof(StatementLife))]
public sealed class GetMrStatementHistoryCommand : StatementFilterCommand
{
    private protected override void OnRecord() =>
        StreamFromView(view => view.History.Lives(Arguments.Filters(Dataset), IStatementParameters.Read(this)));
}

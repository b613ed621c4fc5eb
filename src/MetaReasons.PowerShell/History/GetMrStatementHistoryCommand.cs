using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.History;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Get, "MrStatementHistory")]
[OutputType(typeof(StatementLife))]
public sealed class GetMrStatementHistoryCommand : StatementFilterCommand
{
    private protected override IEnumerable<object> Read(UserView view) => view.History.Lives(Arguments.Filters(Dataset), IStatementParameters.Read(this));
}

using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Get, "MrStatementHistory")]
[OutputType(typeof(StatementLife))]
public sealed class GetMrStatementHistoryCommand : StatementFilterCommand
{
    private protected override IEnumerable<object> Read(View view) => view.History.Lives(Arguments.Filters(Dataset), IStatementParameters.Read(this));
}

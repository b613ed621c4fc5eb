namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Add, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class AddMrStatementCommand : StatementCommand
{
    private protected override Statement Apply(Update update, StatementInput statement) => update.Statements.Add(Dataset, statement);
}

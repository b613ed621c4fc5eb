using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Remove, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class RemoveMrStatementCommand : StatementCommand
{
    private protected override object Apply(Update update, StatementInput statement) => update.Statements.Remove(Dataset, statement);
}

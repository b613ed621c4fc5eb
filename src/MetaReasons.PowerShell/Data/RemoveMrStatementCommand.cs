using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Remove, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class RemoveMrStatementCommand : StatementCommand
{
    private protected override object Apply(Update update, StatementInput statement) => update.Statements.Remove(Dataset, statement);
}

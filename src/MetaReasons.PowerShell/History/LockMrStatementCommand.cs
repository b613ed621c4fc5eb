using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Annotations;
using MetaReasons.PowerShell.Data;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Lock, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class LockMrStatementCommand : StatementCommand
{
    private protected override object Apply(Update update, StatementInput statement) => update.Locks.Lock(Dataset, statement);
}

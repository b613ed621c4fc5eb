using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Annotations;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Unlock, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class UnlockMrStatementCommand : StatementCommand
{
    private protected override IEnumerable<Change> ReadRecord() => [Change.Read(Target, ReadStatement, Apply)];

    private static Statement Apply(Update update, DatasetStatement given) =>
        update.Locks.Unlock(given.Dataset, given.Statement);
}

using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Annotations;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Lock, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class LockMrStatementCommand : StatementCommand
{
    private protected override IEnumerable<Change> ReadRecord() => [Change.Read(Target, ReadStatement, Apply)];

    private static Statement Apply(Update update, DatasetStatement given) =>
        update.Locks.Lock(given.Dataset, given.Statement);
}

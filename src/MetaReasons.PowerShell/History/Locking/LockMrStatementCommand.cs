using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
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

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
    private protected override IEnumerable<Change> ReadRecord() => [Change.Read(Target, ReadStatement, Apply)];

    private static Statement Apply(Update update, DatasetStatement given) =>
        update.Statements.Remove(given.Dataset, given.Statement);
}

using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Add, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class AddMrStatementCommand : StatementCommand
{
    [Parameter, Column, Alias("Identifier"), ArgumentCompleter(typeof(TermNames))]
    public object? Id { get; set; }

    [Parameter]
    public SwitchParameter RequireConsistent { get; set; }

    private protected override bool RequiresConsistency => RequireConsistent;

    private protected override object Apply(Update update, StatementInput statement) =>
        Arguments.Term(Id) is { } id ? update.Identifiers.Add(Dataset, statement, id, PipedFrom) : update.Statements.Add(Dataset, statement, PipedFrom);
}

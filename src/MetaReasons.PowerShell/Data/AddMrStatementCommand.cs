using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Annotations;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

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

using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Annotations;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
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

    private protected override IEnumerable<Change> ReadRecord() => [Change.Read(Target, ReadAddition, Apply)];

    private Addition ReadAddition()
    {
        var piped = InputObject?.BaseObject as Statement;
        return new Addition(Dataset, IStatementParameters.Read(this), Arguments.Term(Id), piped?.Dataset);
    }

    private static Statement Apply(Update update, Addition addition) =>
        addition.Id is { } id
            ? update.Identifiers.Add(addition.Dataset, addition.Statement, id, addition.SourceDataset)
            : update.Statements.Add(addition.Dataset, addition.Statement, addition.SourceDataset);

    /// <param name="SourceDataset">The dataset of a piped statement; null for any other record.</param>
    private sealed record Addition(string Dataset, StatementInput Statement, TermInput? Id, string? SourceDataset);
}

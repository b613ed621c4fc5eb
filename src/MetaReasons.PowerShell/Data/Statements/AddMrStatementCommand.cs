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

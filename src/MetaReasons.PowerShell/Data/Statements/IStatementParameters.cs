using System.Management.Automation;
using MetaReasons.PowerShell.Binding;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Data;

/// <summary>The parameters that give a statement, or with some left out, a filter.</summary>
internal interface IStatementParameters
{
    object? Subject { get; }

    object? Predicate { get; }

    object? Object { get; }

    object? Literal { get; }

    string? Language { get; }

    object? Datatype { get; }

    PSObject? InputObject { get; }

    static StatementInput Read(IStatementParameters given) =>
        new()
        {
            Subject = Arguments.Term(given.Subject),
            Predicate = Arguments.Term(given.Predicate),
            Object = Arguments.Term(given.Object),
            Literal = given.Literal,
            Language = given.Language,
            Datatype = Arguments.Term(given.Datatype),
        };
}

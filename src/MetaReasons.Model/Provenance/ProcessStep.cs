namespace MetaReasons;

/// <summary>One step that a process took.</summary>
/// <param name="Operation">get, del or ins.</param>
/// <param name="Line">Where the operation stands in the text of the process.</param>
/// <param name="Statements">What it read, removed or inserted.</param>
public sealed record ProcessStep(
    int Number,
    string Agent,
    string Operation,
    string Dataset,
    int Line,
    IReadOnlyList<Statement> Statements
);

namespace MetaReasons;

/// <summary>One way in which a dataset's data, taken as complete, breaks an axiom of its ontology.</summary>
/// <param name="Axiom">In Manchester syntax.</param>
/// <param name="Statements">The statements about the individual that bear on the axiom.</param>
public sealed record ModelViolation(
    string Dataset,
    Term Individual,
    string Axiom,
    string Message,
    IReadOnlyList<Statement> Statements
)
{
    public override string ToString() => Message;
}

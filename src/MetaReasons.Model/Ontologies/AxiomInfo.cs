namespace MetaReasons;

/// <summary>An axiom in Manchester syntax, with the statements that spell it.</summary>
public sealed record AxiomInfo(string Dataset, AxiomBox Box, string Axiom, IReadOnlyList<Statement> Statements)
{
    public override string ToString() => Axiom;
}

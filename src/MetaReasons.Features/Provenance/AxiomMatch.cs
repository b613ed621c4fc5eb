using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;

namespace MetaReasons.Features.Provenance;

/// <summary>An axiom as a dataset has it.</summary>
/// <param name="Claims">For each statement that the axiom makes, the dataset's statements that say the same.</param>
internal sealed record AxiomMatch(OwlAxiom Axiom, IReadOnlyList<Triple[]> Claims, ExpressionIds Shapes)
{
    public string Text => ManchesterPrinter.FullIris.Print(Axiom);

    public IEnumerable<Triple> MainStatements => Claims.SelectMany(copies => copies);

    /// <summary>All statements of one copy of it, the main one first.</summary>
    public Triple[] OneCopy() => [.. Claims.SelectMany(copies => Shapes.WithExpressionParts(copies[0])).Distinct()];
}

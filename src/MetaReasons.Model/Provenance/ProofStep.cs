namespace MetaReasons;

/// <summary>
/// A step of a proof, with the steps below it. Those may be shared, so it is no record: comparing one would recurse.
/// </summary>
public sealed class ProofStep
{
    internal ProofStep(string text, string rule, Statement[] statements, ProofStep[] premises) =>
        (Text, Rule, Statements, Premises) = (text, rule, statements, premises);

    /// <summary>What the step concludes, in Manchester syntax where it is an OWL axiom.</summary>
    public string Text { get; }

    /// <summary>
    /// An OWL 2 RL rule such as cax-sco, or one of asserted, released, policy, entailed, inconsistent, together and
    /// scope.
    /// </summary>
    public string Rule { get; }

    /// <summary>For a leaf, the dataset that has it.</summary>
    public string? Dataset { get; internal init; }

    public string? Policy { get; internal init; }

    public string? Metatheory { get; internal init; }

    /// <summary>
    /// The conclusion in RDF: several statements for a leaf that spells out an expression, and none for a conflict.
    /// </summary>
    public IReadOnlyList<Statement> Statements { get; }

    public IReadOnlyList<ProofStep> Premises { get; }

    /// <summary>The whole proof as an indented tree.</summary>
    public override string ToString() => ProofText.Of(this);
}

namespace MetaReasons;

/// <summary>One justification of a statement, an axiom or a conflict.</summary>
/// <param name="Dataset">The dataset in which it holds.</param>
/// <param name="Statements">A minimal set from which it follows, each with the dataset that asserts it.</param>
/// <param name="IsComplete">Whether all justifications were looked for and found.</param>
public sealed record Explanation(string Dataset, Statement[] Statements, ProofStep Proof, bool IsComplete)
{
    public override string ToString() => Proof.ToString();
}

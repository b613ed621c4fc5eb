namespace MetaReasons;

/// <summary>A lasting name for a set of statements.</summary>
/// <param name="Hash">SHA-256 over the statements, whatever their order and blank-node labels.</param>
/// <param name="Update">The state that is cited.</param>
public sealed record Citation(
    string Id,
    string Hash,
    string[] Contributors,
    string[] Dataset,
    string? Query,
    long Update,
    long Statements
)
{
    public override string ToString() => Id;
}

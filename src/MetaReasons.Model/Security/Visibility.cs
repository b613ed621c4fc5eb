namespace MetaReasons;

/// <summary>How much of one dataset one user can see.</summary>
/// <param name="Visible">True if they have access to it, for which its schema alone is not enough.</param>
/// <param name="Statements">All the statements that they see.</param>
/// <param name="Inferred">Those of them that are inferred.</param>
/// <param name="Hidden">The statements that they do not see; null unless the reader has Admin.</param>
/// <param name="Rules">The names of their Read rules that bear on the dataset.</param>
public sealed record Visibility(
    string User,
    string Dataset,
    bool Visible,
    long Statements,
    long Inferred,
    long? Hidden,
    string[] Rules
)
{
    /// <summary>Never All unless the reader has Admin, since that would tell that nothing is hidden.</summary>
    public AccessLevel Level { get; init; }
}

using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Aliases;
using MetaReasons.State.Caching;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// How one user's view differs from the one that they share with all who have the same impersonal rules. Only these
/// differences are kept between calls, so a view costs what is personal about it.
/// </summary>
/// <param name="readable">From what the shared rules make readable to what the user may read.</param>
internal sealed class PersonalLayer(GraphChange readable)
{
    public GraphChange Readable => readable;

    /// <summary>Known once the user's statements have been closed.</summary>
    public ComputedOnce<Inferences> Inferred { get; } = new();

    /// <summary>The difference between two closures.</summary>
    /// <param name="Plain">That of the statements without aliases, denied ones included.</param>
    /// <param name="Aliased">That of the facts which stand for one statement with each alias.</param>
    /// <param name="Visible">That of what is visible. Null if either closure has aliases.</param>
    internal sealed record Inferences(GraphChange Plain, GraphChange Aliased, Equality Equality, GraphChange? Visible);
}

using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Aliases;

/// <summary>The classes of terms that are owl:sameAs each other. Literals are in none.</summary>
internal sealed class Equality
{
    public static readonly Equality Empty = new([]);

    private readonly Dictionary<int, int[]> classOf = [];

    /// <param name="classes">Each has two terms or more, its representative first.</param>
    public Equality(IReadOnlyList<int[]> classes)
    {
        Classes = classes;
        foreach (var members in classes)
        {
            foreach (var member in members)
                classOf[member] = members;
        }
    }

    public IReadOnlyList<int[]> Classes { get; }

    public bool IsEmpty => Classes.Count == 0;

    /// <summary>
    /// The alias that stands for the whole class: a vocabulary term if there is one, and otherwise any.
    /// </summary>
    public int Representative(int term) => classOf.TryGetValue(term, out var members) ? members[0] : term;

    /// <summary>The term's whole class, itself included; empty if it has no alias.</summary>
    public ReadOnlySpan<int> Aliases(int term) => classOf.GetValueOrDefault(term);

    /// <summary>The term's whole class, or the term alone. Never written to.</summary>
    public int[] Names(int term) => classOf.GetValueOrDefault(term) ?? [term];

    /// <summary>
    /// The names of a stored term that fit one place of a pattern: all of them for a wildcard, and otherwise the one
    /// that was asked for.
    /// </summary>
    public int[] NamesFitting(int wanted, int representative) =>
        wanted == Vocabulary.None ? Names(representative) : [wanted];

    public bool HasAlias(int term) => classOf.ContainsKey(term);

    public bool HasAlias(Triple triple) => HasAlias(triple.S) || HasAlias(triple.P) || HasAlias(triple.O);

    public Triple Representative(Triple triple) =>
        new(Representative(triple.S), Representative(triple.P), Representative(triple.O));
}

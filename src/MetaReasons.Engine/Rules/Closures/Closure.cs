using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules;

/// <summary>What a rule set makes of a graph. Immutable, and safe from any thread.</summary>
internal sealed class Closure
{
    private readonly TermSource terms;
    private Literals? literals;

    public Closure(
        Reasoning reasoning,
        Graph facts,
        (Graph Plain, Graph Aliased) shown,
        Equality equality,
        TermSource terms
    )
    {
        Reasoning = reasoning;
        Facts = facts;
        Parts = shown;
        Equality = equality;
        this.terms = terms;
        Statements = equality.IsEmpty ? shown.Plain : new AliasedSet(shown.Plain, shown.Aliased, equality, terms);
    }

    public Reasoning Reasoning { get; }

    /// <summary>
    /// Every asserted statement, and every inferred one that is <see cref="InferredFilter"/>. A <see cref="Graph"/>
    /// unless there are aliases.
    /// </summary>
    public StatementSet Statements { get; }

    /// <summary>
    /// The inner closure, in terms of representatives, without what <see cref="Holds"/> works out when asked.
    /// </summary>
    public Graph Facts { get; }

    /// <summary>What <see cref="Statements"/> is made of.</summary>
    public (Graph Plain, Graph Aliased) Parts { get; }

    public Equality Equality { get; }

    public IReadOnlyList<Conflict> Conflicts { get; init; } = [];

    /// <summary>How many asserted axioms the rules cannot use, or can use only in part.</summary>
    public int UnusedAxioms { get; init; }

    /// <summary>Where <see cref="IRuleSet.Extend"/> goes on from. It is not packed.</summary>
    public Checkpoint? Checkpoint { get; init; }

    private Literals Literals => literals ??= Checkpoint?.Literals ?? new Literals(Facts, terms, new ProgressMonitor());

    /// <exception cref="InvalidDataException">
    /// The bytes are damaged, or of another <see cref="ClosurePacking.Version"/>.
    /// </exception>
    public static Closure Unpack(Stream stream, TermSource terms) => ClosurePacking.Read(stream, terms);

    public void Pack(Stream stream) => ClosurePacking.Write(stream, this);

    /// <summary>
    /// Whether the rules derive a statement, shown or not: through aliases, and with literals compared by value.
    /// </summary>
    public bool Holds(Triple triple)
    {
        var (s, p, o) = Equality.IsEmpty ? triple : Equality.Representative(triple);
        var relation = Facts[p];
        if (relation.Contains(s, o))
            return true;
        if (
            relation.Count > 0
            && (IsLiteral(s) || IsLiteral(o))
            && Forms(s).Any(subject => Forms(o).Any(value => relation.Contains(subject, value)))
        )
            return true;
        return Reasoning == Reasoning.OwlRl && HoldsOfTerms(s, p, o);
    }

    /// <summary>Each subject for which <see cref="Holds"/>, once. Literals among them are those of the graph.</summary>
    public IEnumerable<int> Subjects(int p, int o)
    {
        (p, o) = (Equality.Representative(p), Equality.Representative(o));
        var stored = Forms(o).SelectMany(form => Facts[p].WithObject(form)).Select(Pair.Second).ToArray();
        var implied = Reasoning == Reasoning.OwlRl ? Candidates(p, o).Where(s => HoldsOfTerms(s, p, o)) : [];
        if (Equality.IsEmpty && !IsLiteral(o) && !implied.Any() && !Array.Exists(stored, IsLiteral))
            return stored;
        return stored.Concat(implied).SelectMany(s => IsLiteral(s) ? Literals.Forms(s) : Equality.Names(s)).Distinct();
    }

    /// <summary>The term and, for a literal, the others with its value.</summary>
    public int[] Forms(int term) => IsLiteral(term) ? Literals.EqualTo(term) : [term];

    /// <summary>
    /// A query may ask about terms that are newer than the table this closure knows; those match nothing.
    /// </summary>
    private bool IsLiteral(int term) => term < terms.Count && terms.IsLiteral(term);

    private bool Is(int p, int vocabulary) => p == Equality.Representative(vocabulary);

    private bool HoldsOfTerms(int s, int p, int o) =>
        // eq-ref, dt-eq
        (Is(p, Owl.SameAs) && Forms(s).Contains(o))
        // dt-type2
        || (
            Is(p, Rdf.Type)
            && Datatype.IsSupported(o)
            && IsLiteral(s)
            && Datatype.Contains(o, LiteralValue.Of(terms, s))
        )
        // dt-diff, eq-rep-s, eq-rep-o
        || (Is(p, Owl.DifferentFrom) && Values(s).Any(left => Values(o).Any(left.Differs)));

    private IEnumerable<int> Candidates(int p, int o) =>
        Is(p, Owl.DifferentFrom) && Values(o).Any() ? [o, .. Literals.All, .. SortedPairs.Firsts(SameAs.BySubject)]
        : Is(p, Rdf.Type) && Datatype.IsSupported(o) ? [o, .. Literals.All]
        : [o];

    private Relation SameAs => Facts[Equality.Representative(Owl.SameAs)];

    private IEnumerable<LiteralValue> Values(int term) =>
        (IsLiteral(term) ? [term] : SameAs.WithSubject(term).Select(Pair.Second).Where(IsLiteral)).Select(literal =>
            LiteralValue.Of(terms, literal)
        );
}

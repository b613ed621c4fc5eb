using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Aliases;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Closures;

/// <summary>A graph with all that a rule set derives from it. Immutable, and safe from any thread.</summary>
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
        Statements = StatementsOf(shown, equality, terms);
    }

    public Reasoning Reasoning { get; }

    /// <summary>
    /// Every asserted statement, and every inferred one that <see cref="InferredFilter"/> shows. A <see cref="Graph"/>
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

    /// <summary>
    /// The state from which a later closure may continue. It is not packed, so an unpacked closure has none.
    /// </summary>
    public Checkpoint? Checkpoint { get; init; }

    private Literals Literals => literals ??= Checkpoint?.Literals ?? new Literals(Facts, terms, new ProgressMonitor());

    /// <exception cref="InvalidDataException">
    /// The bytes are damaged, or of another <see cref="ClosurePacking.Version"/>.
    /// </exception>
    public static Closure Unpack(Stream stream, TermSource terms) => ClosurePacking.Read(stream, terms);

    /// <summary>The statements that some <see cref="Parts"/> stand for.</summary>
    public static StatementSet StatementsOf((Graph Plain, Graph Aliased) parts, Equality equality, TermSource terms) =>
        equality.IsEmpty ? parts.Plain : new AliasedSet(parts.Plain, parts.Aliased, equality, terms);

    public void Pack(Stream stream) => ClosurePacking.Write(stream, this);

    /// <summary>
    /// True if the rules derive a statement, shown or not: through aliases, and with literals compared by value.
    /// </summary>
    public bool Holds(Triple triple)
    {
        var (s, p, o) = Equality.IsEmpty ? triple : Equality.Representative(triple);
        var relation = Facts[p];
        if (relation.Contains(s, o))
            return true;
        if (relation.Count > 0 && (IsLiteral(s) || IsLiteral(o)) && ContainsByValue(relation, s, o))
            return true;
        return Reasoning == Reasoning.OwlRl && HoldsOfTerms(s, p, o);
    }

    /// <summary>Each subject for which <see cref="Holds"/>, once. Literals among them are those of the graph.</summary>
    public IEnumerable<int> Subjects(int p, int o)
    {
        p = Equality.Representative(p);
        o = Equality.Representative(o);
        var stored = Forms(o).SelectMany(form => Facts[p].WithObject(form)).Select(Pair.Second).ToArray();
        var implied = Reasoning == Reasoning.OwlRl ? Candidates(p, o).Where(s => HoldsOfTerms(s, p, o)) : [];
        if (Equality.IsEmpty && !IsLiteral(o) && !implied.Any() && !Array.Exists(stored, IsLiteral))
            return stored;
        return stored.Concat(implied).SelectMany(s => IsLiteral(s) ? Literals.Forms(s) : Equality.Names(s)).Distinct();
    }

    /// <summary>
    /// True if the members of a class are just those in <see cref="Facts"/>: no alias or built-in meaning adds any.
    /// </summary>
    public bool IsPlainClass(int type) => Equality.IsEmpty && !Vocabulary.IsBuiltIn(type) && !IsLiteral(type);

    /// <summary>The term and, for a literal, the others with its value.</summary>
    public int[] Forms(int term) => IsLiteral(term) ? Literals.EqualTo(term) : [term];

    /// <summary>
    /// False for a term that is newer than the table this closure knows. A query may ask about those, and they match
    /// nothing.
    /// </summary>
    private bool IsLiteral(int term) => term < terms.Count && terms.IsLiteral(term);

    private bool IsAliasOf(int p, int vocabulary) => p == Equality.Representative(vocabulary);

    private bool ContainsByValue(Relation relation, int s, int o) =>
        Forms(s).Any(subject => Forms(o).Any(value => relation.Contains(subject, value)));

    /// <summary>True for a statement that holds by its terms alone, and so need not be stored.</summary>
    private bool HoldsOfTerms(int s, int p, int o)
    {
        // eq-ref, dt-eq
        if (IsAliasOf(p, Owl.SameAs) && Forms(s).Contains(o))
            return true;

        // dt-type2
        var typesLiteral = IsAliasOf(p, Rdf.Type) && Datatype.IsSupported(o) && IsLiteral(s);
        if (typesLiteral && Datatype.Contains(o, LiteralValue.Of(terms, s)))
            return true;

        // dt-diff, eq-rep-s, eq-rep-o
        return IsAliasOf(p, Owl.DifferentFrom) && Values(s).Any(left => Values(o).Any(left.Differs));
    }

    /// <summary>The subjects for which <see cref="HoldsOfTerms"/> may be true.</summary>
    private IEnumerable<int> Candidates(int p, int o)
    {
        if (IsAliasOf(p, Owl.DifferentFrom) && Values(o).Any())
            return [o, .. Literals.All, .. SortedPairs.Firsts(SameAs.BySubject)];
        return IsAliasOf(p, Rdf.Type) && Datatype.IsSupported(o) ? [o, .. Literals.All] : [o];
    }

    private Relation SameAs => Facts[Equality.Representative(Owl.SameAs)];

    /// <summary>A literal's value, or the values of the literals that a resource is the same as.</summary>
    private IEnumerable<LiteralValue> Values(int term)
    {
        var forms = IsLiteral(term) ? [term] : SameAs.WithSubject(term).Select(Pair.Second).Where(IsLiteral);
        return forms.Select(literal => LiteralValue.Of(terms, literal));
    }
}

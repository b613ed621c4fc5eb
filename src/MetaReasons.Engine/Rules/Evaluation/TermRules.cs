using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Evaluation;

/// <summary>
/// The rules that hold of every term, eq-ref and dt-type2. They nearly never lead anywhere, so their conclusions become
/// facts only once the schema speaks of owl:sameAs, rdf:type or the datatype.
/// </summary>
internal sealed class TermRules(Facts facts)
{
    private static readonly int[] UsesSubject =
    [
        Rdfs.SubClassOf,
        Rdfs.SubPropertyOf,
        Rdfs.Domain,
        Rdfs.Range,
        Owl.InverseOf,
        Owl.OnProperty,
        Owl.HasKey,
        Owl.PropertyDisjointWith,
        Owl.DisjointWith,
        Owl.ComplementOf,
    ];

    private static readonly int[] UsesObject =
    [
        Facts.Declarations,
        Rdf.First,
        Owl.InverseOf,
        Owl.OnProperty,
        Owl.OnClass,
        Owl.SomeValuesFrom,
        Owl.AssertionProperty,
        Owl.PropertyDisjointWith,
        Owl.DisjointWith,
        Owl.ComplementOf,
    ];

    private readonly Substitution substitution = new(facts);
    private readonly HashSet<int> used = [];
    private readonly Queue<int> newlyUsed = [];

    public bool HasWork => newlyUsed.Count > 0;

    public int[] Used => [.. used];

    /// <summary>Gives literals that may be new the types that the older ones have already.</summary>
    public void Resume(int[] usedBefore, int[] literals)
    {
        used.UnionWith(usedBefore);
        foreach (var datatype in usedBefore.Where(Datatype.IsSupported))
            TypeLiterals(datatype, literals);
        foreach (var literal in literals)
        {
            foreach (var twin in facts.Literals.Twins(literal))
            {
                foreach (var c in facts.Types.Objects(twin))
                    facts.Types.Add(literal, c);
            }
        }
    }

    public void ReadSchema()
    {
        foreach (var p in UsesSubject)
        {
            var pairs = facts.All(p).BySubject;
            for (var i = 0; i < pairs.Length && Vocabulary.IsBuiltIn(Pair.First(pairs[i])); i++)
                Use(Pair.First(pairs[i]));
        }
        foreach (var p in UsesObject)
        {
            foreach (var pair in facts.All(p).BySubject)
                Use(Pair.Second(pair));
        }
    }

    public void Apply(List<(int P, Relation Pairs)> delta)
    {
        var needsAllFacts = false;
        foreach (var (p, pairs) in delta)
        {
            if (p == Owl.SameAs && substitution.Learn(pairs))
            {
                needsAllFacts = true;
                Use(Owl.SameAs);
                Use(Rdf.Type);
            }
            if (p == Rdf.Type && facts.Literals.HasTwins)
                ShareTypes(pairs);
        }
        // Under an alias of owl:sameAs, what eq-ref concludes is shown.
        if (facts[Owl.SameAs].Contains(Owl.SameAs, Owl.SameAs))
            Use(Owl.SameAs);
        while (newlyUsed.TryDequeue(out var term))
        {
            needsAllFacts |= term == Owl.SameAs;
            if (Datatype.IsSupported(term))
                TypeLiterals(term, facts.Literals.All);
        }
        if (!used.Contains(Owl.SameAs))
            return;
        var relations = needsAllFacts
            ? [.. facts.Tables.SelectMany(table => table.Runs, (table, run) => (table.Predicate, run))]
            : delta;
        foreach (var (p, pairs) in relations)
        {
            if (p <= Facts.Declarations || pairs.Count == 0)
                continue;
            facts.Monitor.ThrowIfCancelled();
            Reflect(p, pairs);
            if (!substitution.IsEmpty)
                substitution.Apply(p, pairs);
        }
    }

    /// <summary>Notes that the schema speaks of a term, if it is one for which these rules make facts.</summary>
    private void Use(int term)
    {
        if (!(term is Owl.SameAs or Rdf.Type || Datatype.IsSupported(term)) || !used.Add(term))
            return;
        newlyUsed.Enqueue(term);
        if (term == Rdf.Type)
            Array.ForEach(Datatype.Supported, Use);
    }

    // eq-ref: s p o → s sameAs s, p sameAs p, o sameAs o
    private void Reflect(int p, Relation pairs)
    {
        var sameAs = facts[Owl.SameAs];
        var seen = facts.Marks.Cleared();
        sameAs.Add(p, p);
        foreach (var pair in pairs.BySubject)
        {
            foreach (var term in (ReadOnlySpan<int>)[Pair.First(pair), Pair.Second(pair)])
            {
                if (seen.Add(term))
                    sameAs.Add(term, term);
            }
        }
    }

    // dt-type2: → l a d, if the value of l is in d
    private void TypeLiterals(int datatype, int[] literals)
    {
        foreach (var literal in literals)
        {
            facts.Monitor.ThrowIfCancelled();
            if (Datatype.Contains(datatype, LiteralValue.Of(facts.Terms, literal)))
                facts.Types.Add(literal, datatype);
        }
    }

    // dt-eq, eq-rep-s: l a c → m a c, if l and m have one value
    private void ShareTypes(Relation types)
    {
        foreach (var pair in types.BySubject)
        {
            foreach (var twin in facts.Literals.Twins(Pair.First(pair)))
                facts.Types.Add(twin, Pair.Second(pair));
        }
    }
}

using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.TestKit;

/// <summary>
/// The closure worked out the slow, obvious way: every rule over every fact until nothing is new, with owl:sameAs by
/// copying. It shares only the values of literals with the engine.
/// </summary>
internal sealed class ReferenceClosure
{
    private readonly ReferenceFacts facts;
    private readonly bool owl;

    public ReferenceClosure(IEnumerable<Triple> asserted, TermSource terms, Reasoning reasoning)
    {
        HashSet<Triple> given = [.. asserted];
        facts = new ReferenceFacts(given, terms);
        owl = reasoning == Reasoning.OwlRl;
        var rules = new ReferenceRules(facts);
        while (reasoning != Reasoning.None && facts.AddAll(owl ? rules.OwlRl() : rules.RdfSchema(), owl)) { }
        Statements = [.. Inner.Where(triple => given.Contains(triple) || !IsNeverShown(triple))];
        IsConsistent = !owl || !new ReferenceConflicts(facts).Any();
    }

    /// <summary>What is shown.</summary>
    public HashSet<Triple> Statements { get; }

    public HashSet<Triple> Inner => facts.All;

    public bool IsConsistent { get; }

    public bool Holds(Triple triple) =>
        facts.Has(triple.S, triple.P, triple.O)
        || (Means(triple.P, Owl.DifferentFrom) && Values(triple.S).Any(left => Values(triple.O).Any(left.Differs)))
        || (Means(triple.P, Owl.SameAs) && facts.Alike(triple.S, triple.O));

    private bool Means(int p, int vocabulary) => owl && (p == vocabulary || facts.Has(p, Owl.SameAs, vocabulary));

    private IEnumerable<LiteralValue> Values(int term) =>
        facts.Objects(term, Owl.SameAs).Append(term).Where(facts.Terms.IsLiteral).Select(facts.Value);

    private bool IsNeverShown(Triple triple) =>
        facts.Terms.IsLiteral(triple.S)
        || !facts.Terms.IsIri(triple.P)
        || triple switch
        {
            (var s, Owl.SameAs or Rdfs.SubPropertyOf or Owl.EquivalentClass or Owl.EquivalentProperty, var o) => s == o,
            (var s, Rdfs.SubClassOf, var o) => s == o || s == Owl.Nothing || o == Owl.Thing,
            (_, Rdf.Type, var c) => c == Owl.Thing
                || facts.Terms.IsBlank(c)
                || ReferenceRules.Axiomatic.Contains(triple),
            _ => false,
        };
}

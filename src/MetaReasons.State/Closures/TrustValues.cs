using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.State.Closures;

/// <summary>
/// Finds where a closure has made two trust or risk values one, as two risks of one action would make high the same as
/// low.
/// </summary>
internal sealed class TrustValues(Closure closure, TermSource terms)
{
    private const string Namespace = "urn:metareasons:tr#";

    private static readonly string[] Kinds =
    [
        "BusinessValue",
        "Risk",
        "Benefit",
        "Importance",
        "Competence",
        "Confidence",
        "Context",
    ];

    /// <summary>Each set of names that have become one value.</summary>
    public List<int[]> Merged =>
        field ??= [
            .. closure
                .Equality.Classes.Select(aliases => Array.FindAll(aliases, terms.IsIri))
                .Where(names => names.Length > 1 && IsValue(names[0])),
        ];

    /// <summary>The pairs of names, as owl:sameAs statements.</summary>
    public IEnumerable<Triple> Pairs =>
        from names in Merged
        from one in names
        from other in names
        where one < other
        select new Triple(one, Owl.SameAs, other);

    /// <summary>The aliases and the axioms about single values that can have merged them.</summary>
    public Graph CausesIn(Graph statements)
    {
        var values = Merged.SelectMany(names => (int[])[.. names, .. closure.Equality.Aliases(names[0])]).ToHashSet();
        if (values.Count == 0)
            return Graph.Empty;

        bool LeadsToValue(int property) =>
            values.Any(value => closure.Statements.Match(Vocabulary.None, property, value).Any());
        bool StartsAtValue(int property) =>
            values.Any(value => closure.Statements.Match(value, property, Vocabulary.None).Any());

        bool RestrictsPropertyToValue(int restriction) =>
            statements.Match(restriction, Owl.OnProperty, Vocabulary.None).Any(on => LeadsToValue(on.O));
        bool HasValueAsMember(int type) => values.Any(value => closure.Holds(new Triple(value, Rdf.Type, type)));

        return statements.Where(triple =>
            triple switch
            {
                { P: Owl.SameAs } => values.Contains(triple.S),
                { P: Rdf.Type, O: Owl.FunctionalProperty } => LeadsToValue(triple.S),
                { P: Rdf.Type, O: Owl.InverseFunctionalProperty } => StartsAtValue(triple.S),
                { P: Owl.MaxCardinality or Owl.MaxQualifiedCardinality } => RestrictsPropertyToValue(triple.S),
                { P: Owl.HasKey } => HasValueAsMember(triple.S),
                _ => false,
            }
        );
    }

    /// <summary>
    /// In a closure without the axioms that were set aside, the statements that give a functional property a second
    /// value.
    /// </summary>
    public IEnumerable<Triple> SecondValues(Graph setAside) =>
        from functional in setAside.Match(Vocabulary.None, Rdf.Type, Owl.FunctionalProperty)
        from values in closure
            .Statements.Match(Vocabulary.None, functional.S, Vocabulary.None)
            .GroupBy(triple => triple.S)
        where values.Count() > 1
        from triple in values
        select triple;

    private bool IsValue(int id) =>
        Kinds
            .Select(kind => terms.Find(Term.Iri(Namespace + kind)))
            .Any(type => type != Vocabulary.None && closure.Holds(new Triple(id, Rdf.Type, type)));
}

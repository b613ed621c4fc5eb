using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Checks;

/// <summary>
/// The facts that the checks must look at. Where a consistent closure has grown, those are the facts of a few subjects.
/// </summary>
internal sealed class Suspects
{
    private static readonly int[] Constraints =
    [
        Owl.PropertyDisjointWith,
        Owl.OnProperty,
        Owl.OnClass,
        Owl.MaxCardinality,
        Owl.MaxQualifiedCardinality,
        Owl.Members,
        Owl.DistinctMembers,
        Rdf.First,
        Rdf.Rest,
    ];

    private readonly Facts facts;
    private readonly int[]? subjects;
    private readonly Dictionary<int, Relation> known = [];

    /// <param name="news">What has joined facts that had no conflict; null to look at everything.</param>
    public Suspects(Facts facts, Graph? news)
    {
        this.facts = facts;
        if (news is not null && !Constrains(news))
            subjects = [.. Involved(news).Distinct().SelectMany(facts.Literals.Forms).Distinct().Order()];
    }

    public Relation Of(int p) =>
        subjects is null || subjects.Length > facts.All(p).Count ? facts.All(p)
        : known.TryGetValue(p, out var found) ? found
        : known[p] = new Relation([.. subjects.SelectMany(s => facts.All(p).WithSubject(s))]);

    private static bool Constrains(Graph news) =>
        Constraints.Any(p => news[p].Count > 0)
        || news[Facts.Declarations]
            .BySubject.Any(pair => Pair.First(pair) is not (>= Owl.Class and <= Owl.DatatypeProperty));

    private IEnumerable<int> Involved(Graph news)
    {
        IEnumerable<int> With(int p, int o) => facts.All(p).WithObject(o).Select(Pair.Second);
        return
        [
            .. news.Predicates.SelectMany(p => SortedPairs.Firsts(news[p].BySubject)),
            .. facts.Declared(Owl.AsymmetricProperty).ToList().SelectMany(p => news[p].BySubject).Select(Pair.Second),
            .. news[Owl.DisjointWith]
                .Union(news[Owl.ComplementOf])
                .BySubject.SelectMany(pair => With(Rdf.Type, Pair.First(pair))),
            // A value that joins the counted class can break the limit of whatever has it.
            .. from limit in PropertyRestriction.AtMost(facts, 0).Concat(PropertyRestriction.AtMost(facts, 1))
            where limit.Counted != Owl.Thing
            from member in news[Rdf.Type].WithObject(limit.Counted)
            from owner in With(limit.Restriction.Property, Pair.Second(member))
            select owner,
        ];
    }
}

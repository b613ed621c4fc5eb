using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Rules.Tables;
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

    /// <param name="additions">What has joined facts that had no conflict; null to look at everything.</param>
    public Suspects(Facts facts, Graph? additions)
    {
        this.facts = facts;
        if (additions is not null && !Constrains(additions))
            subjects = [.. Involved(additions).Distinct().SelectMany(facts.Literals.Forms).Distinct().Order()];
    }

    public Relation Of(int p)
    {
        var all = facts.All(p);
        if (subjects is null || subjects.Length > all.Count)
            return all;
        if (!known.TryGetValue(p, out var found))
            known[p] = found = new Relation([.. subjects.SelectMany(s => all.WithSubject(s))]);
        return found;
    }

    /// <summary>True if the additions include a constraint that any older fact may break.</summary>
    private static bool Constrains(Graph additions) =>
        Constraints.Any(p => additions[p].Count > 0)
        || additions[Facts.Declarations]
            .BySubject.Any(pair => Pair.First(pair) is not (>= Owl.Class and <= Owl.DatatypeProperty));

    /// <summary>The subjects whose facts may have come into conflict through the additions.</summary>
    private IEnumerable<int> Involved(Graph additions)
    {
        IEnumerable<int> With(int p, int o) => facts.All(p).WithObject(o).Select(Pair.Second);
        return
        [
            .. additions.Predicates.SelectMany(p => SortedPairs.Firsts(additions[p].BySubject)),
            .. facts
                .Declared(Owl.AsymmetricProperty)
                .ToList()
                .SelectMany(p => additions[p].BySubject)
                .Select(Pair.Second),
            .. additions[Owl.DisjointWith]
                .Union(additions[Owl.ComplementOf])
                .BySubject.SelectMany(pair => With(Rdf.Type, Pair.First(pair))),
            // A value that joins the counted class can break the limit of whatever has it.
            .. from limit in PropertyRestriction.AtMost(facts, 0).Concat(PropertyRestriction.AtMost(facts, 1))
            where limit.Counted != Owl.Thing
            from member in additions[Rdf.Type].WithObject(limit.Counted)
            from owner in With(limit.Restriction.Property, Pair.Second(member))
            select owner,
        ];
    }
}

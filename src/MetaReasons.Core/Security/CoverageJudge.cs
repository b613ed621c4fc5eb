using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Security;

/// <summary>Judges restrictions on full(d), so that inferred types, subproperties and owl:sameAs aliases count.</summary>
internal sealed class CoverageJudge(Access access, DatasetEntry dataset)
{
    private readonly Materialization full = access.Snapshot.Full(dataset);

    private Closure Closure => full.Closure(access.Work);

    private SecurityCaches Caches => access.Snapshot.Store.Caches;

    public Coverage Of(RuleEntry rule) => rule.IsWhole
        ? Coverage.All
        : Caches.Coverages.Get((full.Serial, rule.Restriction.Canonical, ""), () => Judge(rule.Restriction).Describing(BlankLinks()), coverage => coverage.Weight);

    private Coverage Judge(Restriction restriction) => restriction.Kind switch
    {
        RestrictionKind.Schema => new Coverage(test: new SchemaStatements(Closure, full.Terms).Contains),
        _ => new Coverage(
            Resources(restriction.Class, restriction.Instance),
            restriction.Property.Count == 0 ? null : [.. Ids(restriction.Property).SelectMany(p => Closure.Subjects(Rdfs.SubPropertyOf, p).Concat(Aliases(p)))],
            Resources(restriction.ObjectClass, restriction.ObjectInstance)),
    };

    private HashSet<int>? Resources(IReadOnlyList<string> classes, IReadOnlyList<string> instances) => classes.Count + instances.Count == 0
        ? null
        : [.. Ids(classes).SelectMany(type => Closure.Subjects(Rdf.Type, type)), .. Ids(instances).SelectMany(Aliases)];

    private IEnumerable<int> Ids(IEnumerable<string> iris) => iris.Select(iri => full.Terms.Find(Term.Iri(iri))).Where(id => id != Vocabulary.None);

    private int[] Aliases(int id) => [id, .. Closure.Equality.Aliases(id)];

    private Graph BlankLinks() => Caches.BlankLinks.Get(full.Serial, FindBlankLinks, links => 50 + links.Count);

    private Graph FindBlankLinks()
    {
        var (statements, terms) = (Closure.Statements, full.Terms);
        if (statements is Graph graph)
            return graph.Where(triple => terms.IsBlank(triple.O));
        var blanks = full.Base(access.Work).All().SelectMany(triple => new[] { triple.S, triple.O }).Where(terms.IsBlank).Distinct();
        return Graph.Of(blanks.SelectMany(blank => statements.Match(Vocabulary.None, Vocabulary.None, blank)));
    }
}

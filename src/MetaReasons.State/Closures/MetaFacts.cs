using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Closures;

/// <summary>
/// What the catalog says at the meta level: the axioms of metatheories and policies, the datasets with their links, and
/// the mirror of users and roles in both ROWLBAC forms. Made from an earlier state's facts, it visits only what
/// changed.
/// </summary>
internal sealed class MetaFacts
{
    private readonly Catalog catalog;
    private readonly TermSource terms;

    public MetaFacts(Catalog catalog, TermSource terms, MetaFacts? earlier)
    {
        (this.catalog, this.terms) = (catalog, terms);
        Terms = earlier?.Terms ?? new MetaTerms(terms.Find);
        Axioms =
            earlier is not null
            && earlier.catalog.Metatheories.Version == catalog.Metatheories.Version
            && earlier.catalog.Policies.Version == catalog.Policies.Version
                ? earlier.Axioms
                : Graph.Of(
                    catalog
                        .Metatheories.Where(theory => theory.Enabled)
                        .Concat<AxiomsEntry>(catalog.Policies)
                        .SelectMany(entry => entry.Triples())
                );

        // A link names its source's IRI, so a changed IRI touches more than its own entry.
        var moved =
            earlier is not null
            && catalog
                .Datasets.ChangedSince(earlier.catalog.Datasets)
                .Any(change => change is ({ } old, { } now) && old.Iri != now.Iri);
        Datasets = Facts<DatasetEntry>(
            moved ? null : earlier,
            facts => facts.Datasets,
            (facts, dataset) => facts.Of(dataset)
        );

        var isMirrored = catalog.Metatheories.Find("Rbac")?.Enabled != false;
        var sameRoles =
            earlier is not null
            && earlier.catalog.Metatheories.Version == catalog.Metatheories.Version
            && catalog
                .Roles.ChangedSince(earlier.catalog.Roles)
                .All(change =>
                    change.Before is null || (change.After is not null && Alike(change.Before, change.After))
                );
        Roles = isMirrored
            ? Facts<RoleEntry>(sameRoles ? earlier : null, facts => facts.Roles, (facts, role) => facts.Of(role))
            : Graph.Empty;
        Users = isMirrored
            ? Facts<UserEntry>(sameRoles ? earlier : null, facts => facts.Users, (facts, user) => facts.Of(user, null))
            : Graph.Empty;
    }

    public MetaTerms Terms { get; }

    public Graph Axioms { get; }

    public Graph Datasets { get; }

    public Graph Roles { get; }

    public Graph Users { get; }

    public int Id(ResourceEntry entry) => terms.Find(Term.Iri(entry.Iri));

    /// <param name="active">The active roles; null for those that are active unless some are picked.</param>
    public IEnumerable<Triple> Of(UserEntry user, IReadOnlyCollection<int>? active)
    {
        var id = Id(user);
        var graph = new RoleGraph(catalog);
        yield return new Triple(id, Rdf.Type, Terms.SubjectClass);
        foreach (var role in user.Roles.Select(role => catalog.Roles[role]))
        {
            yield return new Triple(id, Rdf.Type, Id(role));
            yield return new Triple(id, Terms.Role, Id(role));
        }
        foreach (
            var role in (user.Enabled ? active ?? graph.Activate(user, graph.Including(user.Roles), null) : []).Select(
                role => catalog.Roles[role]
            )
        )
        {
            yield return new Triple(id, Rdf.Type, Active(role));
            yield return new Triple(id, Terms.ActiveRole, Id(role));
        }
    }

    private IEnumerable<Triple> Of(DatasetEntry dataset) =>
        dataset.IsMeta
            ? []
            :
            [
                new(Id(dataset), Rdf.Type, Terms.Dataset),
                new(Id(dataset), Terms.Itself, Id(dataset)),
                .. dataset.DerivedFrom.Select(source => new Triple(
                    Id(dataset),
                    Terms.DerivedFrom,
                    Id(catalog.Datasets[source])
                )),
            ];

    private IEnumerable<Triple> Of(RoleEntry role)
    {
        var id = Id(role);
        var active = Active(role);
        IEnumerable<Triple> Each(IEnumerable<int> others, Func<int, int, Triple[]> facts) =>
            others.Select(other => catalog.Roles[other]).SelectMany(other => facts(Id(other), Active(other)));
        return
        [
            new(id, Rdfs.SubClassOf, Terms.RoleClass),
            new(active, Rdfs.SubClassOf, Terms.ActiveRoleClass),
            new(active, Rdfs.SubClassOf, id),
            new(id, Terms.ActiveForm, active),
            .. Each(role.Roles, (parent, activeParent) =>
                [
                    new(id, Rdfs.SubClassOf, parent),
                    new(active, Rdfs.SubClassOf, activeParent),
                    new(id, Terms.SubRole, parent),
                ]
            ),
            .. Each(role.Excludes, (other, _) => [new(id, Owl.DisjointWith, other), new(id, Terms.Ssod, other)]),
            .. Each(role.ExcludesActive, (other, activeOther) =>
                [new(active, Owl.DisjointWith, activeOther), new(id, Terms.Dsod, other)]
            ),
        ];
    }

    private int Active(RoleEntry role) => terms.Find(Term.Iri(MetaTerms.ActiveIri(role.Iri)));

    private static bool Alike(RoleEntry old, RoleEntry now) =>
        old.Iri == now.Iri
        && old.Roles.SequenceEqual(now.Roles)
        && old.Excludes.SequenceEqual(now.Excludes)
        && old.ExcludesActive.SequenceEqual(now.ExcludesActive);

    /// <summary>
    /// No two entries of a kind give the same fact, so those of an entry can be taken out by themselves.
    /// </summary>
    private Graph Facts<T>(MetaFacts? earlier, Func<MetaFacts, Graph> graph, Func<MetaFacts, T, IEnumerable<Triple>> of)
        where T : Entry
    {
        if (earlier is null)
            return Graph.Of(catalog.Of<T>().Unordered.SelectMany(entry => of(this, entry)));
        var changes = catalog.Of<T>().ChangedSince(earlier.catalog.Of<T>()).ToList();
        var gone = Graph.Of(changes.SelectMany(change => change.Before is null ? [] : of(earlier, change.Before)));
        var come = Graph.Of(changes.SelectMany(change => change.After is null ? [] : of(this, change.After)));
        return graph(earlier).Except(gone.Except(come)).Union(come);
    }
}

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
        this.catalog = catalog;
        this.terms = terms;
        Terms = earlier?.Terms ?? new MetaTerms(terms.Find);
        Axioms = earlier is not null && HasSameAxioms(earlier.catalog) ? earlier.Axioms : ReadAxioms();

        // A link names its source's IRI, so a changed IRI touches more than its own entry.
        var datasetStart = earlier is not null && HasSameDatasetIris(earlier.catalog) ? earlier : null;
        Datasets = Facts<DatasetEntry>(datasetStart, facts => facts.Datasets, (facts, dataset) => facts.Of(dataset));

        var isMirrored = catalog.Metatheories.Find("Rbac")?.Enabled != false;
        if (!isMirrored)
            return;
        var mirrorStart = earlier is not null && KeepsRolesOf(earlier.catalog) ? earlier : null;
        Roles = Facts<RoleEntry>(mirrorStart, facts => facts.Roles, (facts, role) => facts.Of(role));
        Users = Facts<UserEntry>(mirrorStart, facts => facts.Users, (facts, user) => facts.Of(user, null));
    }

    public MetaTerms Terms { get; }

    public Graph Axioms { get; }

    public Graph Datasets { get; }

    public Graph Roles { get; } = Graph.Empty;

    public Graph Users { get; } = Graph.Empty;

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
        if (!user.Enabled)
            yield break;
        var activeRoles = active ?? graph.Activate(user, graph.Including(user.Roles), null);
        foreach (var role in activeRoles.Select(role => catalog.Roles[role]))
        {
            yield return new Triple(id, Rdf.Type, Active(role));
            yield return new Triple(id, Terms.ActiveRole, Id(role));
        }
    }

    private List<Triple> Of(DatasetEntry dataset)
    {
        if (dataset.IsMeta)
            return [];
        var id = Id(dataset);
        List<Triple> facts = [new(id, Rdf.Type, Terms.Dataset), new(id, Terms.Itself, id)];
        foreach (var source in dataset.DerivedFrom)
            facts.Add(new(id, Terms.DerivedFrom, Id(catalog.Datasets[source])));
        return facts;
    }

    private List<Triple> Of(RoleEntry role)
    {
        var id = Id(role);
        var active = Active(role);
        List<Triple> facts =
        [
            new(id, Rdfs.SubClassOf, Terms.RoleClass),
            new(active, Rdfs.SubClassOf, Terms.ActiveRoleClass),
            new(active, Rdfs.SubClassOf, id),
            new(id, Terms.ActiveForm, active),
        ];
        foreach (var parent in RolesWith(role.Roles))
        {
            var parentId = Id(parent);
            facts.Add(new(id, Rdfs.SubClassOf, parentId));
            facts.Add(new(active, Rdfs.SubClassOf, Active(parent)));
            facts.Add(new(id, Terms.SubRole, parentId));
        }
        foreach (var other in RolesWith(role.Excludes))
        {
            var otherId = Id(other);
            facts.Add(new(id, Owl.DisjointWith, otherId));
            facts.Add(new(id, Terms.Ssod, otherId));
        }
        foreach (var other in RolesWith(role.ExcludesActive))
        {
            facts.Add(new(active, Owl.DisjointWith, Active(other)));
            facts.Add(new(id, Terms.Dsod, Id(other)));
        }
        return facts;
    }

    private int Active(RoleEntry role) => terms.Find(Term.Iri(MetaTerms.ActiveIri(role.Iri)));

    private IEnumerable<RoleEntry> RolesWith(IEnumerable<int> ids) => ids.Select(id => catalog.Roles[id]);

    private Graph ReadAxioms()
    {
        var theories = catalog.Metatheories.Where(theory => theory.Enabled);
        return Graph.Of(theories.Concat<AxiomsEntry>(catalog.Policies).SelectMany(entry => entry.Triples()));
    }

    private bool HasSameAxioms(Catalog earlier) =>
        earlier.Metatheories.Version == catalog.Metatheories.Version
        && earlier.Policies.Version == catalog.Policies.Version;

    private bool HasSameDatasetIris(Catalog earlier)
    {
        var changes = catalog.Datasets.ChangedSince(earlier.Datasets);
        return !changes.Any(change => change is ({ } old, { } now) && old.Iri != now.Iri);
    }

    /// <summary>True if the metatheories are the same, and every earlier role still gives the same facts.</summary>
    private bool KeepsRolesOf(Catalog earlier)
    {
        if (earlier.Metatheories.Version != catalog.Metatheories.Version)
            return false;
        var changes = catalog.Roles.ChangedSince(earlier.Roles);
        return changes.All(change =>
            change.Before is null || (change.After is not null && Alike(change.Before, change.After))
        );
    }

    private static bool Alike(RoleEntry old, RoleEntry now) =>
        old.Iri == now.Iri
        && old.Roles.SequenceEqual(now.Roles)
        && old.Excludes.SequenceEqual(now.Excludes)
        && old.ExcludesActive.SequenceEqual(now.ExcludesActive);

    /// <summary>
    /// The facts of all entries of a kind, made from the earlier ones if there are any. No two entries of a kind give
    /// the same fact, so those of an entry can be taken out by themselves.
    /// </summary>
    private Graph Facts<T>(MetaFacts? earlier, Func<MetaFacts, Graph> graph, Func<MetaFacts, T, IEnumerable<Triple>> of)
        where T : Entry
    {
        if (earlier is null)
            return Graph.Of(catalog.Of<T>().Unordered.SelectMany(entry => of(this, entry)));
        var changes = catalog.Of<T>().ChangedSince(earlier.catalog.Of<T>()).ToList();
        var removed = Graph.Of(changes.SelectMany(change => change.Before is null ? [] : of(earlier, change.Before)));
        var added = Graph.Of(changes.SelectMany(change => change.After is null ? [] : of(this, change.After)));
        return graph(earlier).Except(removed.Except(added)).Union(added);
    }
}

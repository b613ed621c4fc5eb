using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Caching;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Reading;

/// <summary>What one user's Read rules say about one dataset: the definitions of denied and readable.</summary>
internal sealed class ReadPolicy
{
    private const int SmallView = 16;

    private readonly Access access;
    private readonly DatasetEntry dataset;
    private readonly Materialization full;
    private readonly IReadOnlyList<DatasetEntry> inferredSources;
    private readonly bool lacksMirror;
    private Graph? reachable;

    public ReadPolicy(Access access, DatasetEntry dataset)
    {
        this.access = access;
        this.dataset = dataset;
        full = access.Snapshot.Full(dataset);
        Allowed = access.Start?.Policy(dataset).Allowed ?? access.Coverages(Right.Read, Effect.Allow, dataset);
        Denied = new Denial(access, dataset);
        inferredSources = access.Snapshot.Lineage.Inferred(dataset);
        lacksMirror = dataset.IsMeta && !access.Actor.IsAdmin;
    }

    public IReadOnlyList<RuleCoverage> Allowed { get; }

    /// <summary>denied(u, d).</summary>
    public Denial Denied { get; }

    /// <summary>
    /// The part of base(d) that a grant can reach. Along a link that is only inferred, that is what is readable in the
    /// source; at the meta level, without Admin, it is all but the mirror.
    /// </summary>
    public Graph Reachable => reachable ??= FindReachable();

    /// <summary>True if a statement of base(d) is readable. This does not compute all that is visible.</summary>
    public bool MayRead(Triple asserted) =>
        !Denied.Covers(asserted)
        && Reachable.Contains(asserted)
        && (Allowed.Any(cover => cover.Coverage.Covers(asserted)) || access.Owned(dataset).Contains(asserted));

    /// <summary>visible(u, d). Users with the same effective rules share the result.</summary>
    public VisibleStatements Visible()
    {
        if (Denied.IsAll)
            return VisibleStatements.Nothing;
        if (Denied.IsEmpty && !lacksMirror && inferredSources.Count == 0 && Allowed.Any(cover => cover.Coverage.IsAll))
            return VisibleStatements.Whole(full);
        var allowed = Allowed.Select(cover => (cover.Coverage.Serial, cover.Rule.IncludeInferred)).Distinct().Order();
        var sources = inferredSources.Select(source => (source.Id, access.Visible(source).Key));
        var key = new ViewKey([.. allowed], Denied.Key, OwnInputs(), lacksMirror, [.. sources]);
        return access.Snapshot.Store.Derived.Get(full.Serial, key, BuildVisible, visible =>
            2 * visible.Readable(access.Monitor).Count
        );
    }

    /// <summary>Null unless what the actor sees depends on what they have asserted.</summary>
    private PersonalInputs? OwnInputs()
    {
        if (access.Start is { } start)
            return new PersonalInputs(access.Actor.Id, start.Snapshot.DataVersion, TrustsOwnAxioms: false);
        var releasesInferred = Allowed.Any(cover => cover.Rule.IncludeInferred);
        var isPersonal =
            access.Owns(dataset) || (releasesInferred && access.Snapshot.Lineage.Sources(dataset).Any(access.Owns));
        return isPersonal ? new PersonalInputs(access.Actor.Id, WriteStart: null, access.TrustsOwnAxioms) : null;
    }

    private Graph FindReachable()
    {
        var monitor = access.Monitor;
        var snapshot = access.Snapshot;
        if (lacksMirror)
            return full.Base(monitor).Except(snapshot.Meta.Mirror.Except(full.Asserted(monitor)));
        if (inferredSources.Count == 0)
            return full.Base(monitor);

        var alongAssertedLinks = snapshot
            .Lineage.Asserted(dataset)
            .Append(dataset.Id)
            .Select(id => access.Snapshot.ContentOf(access.Catalog.Datasets[id]).Load(access.Monitor).All);
        var alongInferredLinks = inferredSources.Select(source => access.Visible(source).Base(access.Monitor));
        return Graph.Union([.. alongAssertedLinks, .. alongInferredLinks]);
    }

    /// <summary>readable(u, d) = (allowed in base(d) + owned + released by IncludeInferred) - denied(u, d).</summary>
    private VisibleStatements BuildVisible()
    {
        var asserted = Reachable;
        var allowed = RuleCoverage.Select(Allowed, asserted);
        var readable = Denied.RemoveFrom(allowed.Union(access.Owned(dataset)));
        var denied = Denied.IsEmpty ? null : Denied;
        return access.Start is { } start
            ? BuildVisibleInWrite(start, readable, denied)
            : new VisibleStatements(full, readable, Released(asserted, readable), denied, LastViewFor(readable));
    }

    /// <summary>
    /// Inside a write, nothing more is released, and the writer's additions to a source show in what derives from it.
    /// </summary>
    private VisibleStatements BuildVisibleInWrite(Access start, Graph readable, Denial? denied)
    {
        var before = start.Visible(dataset);
        var added = access.OwnedInBase(dataset).Except(start.OwnedInBase(dataset));
        var released = before.Readable(access.Monitor).Except(before.Base(access.Monitor));
        var withAdded = readable.Union(Denied.RemoveFrom(added));
        return new VisibleStatements(full, withAdded, Denied.RemoveFrom(released), denied, LastViewFor(readable));
    }

    /// <summary>
    /// Where the latest closure is kept. It is cached by the rules and not by the state, so that it outlasts the state.
    /// Null for a small view, which is quick to close again.
    /// </summary>
    private LastView? LastViewFor(Graph readable)
    {
        var rules = Allowed.Select(cover => cover.Rule).Concat(Denied.Rules).ToList();
        var isPersonal = access.Owns(dataset) || rules.Exists(rule => rule.Restriction.Query is not null);
        if (readable.Count < SmallView)
            return null;

        var user = isPersonal ? access.Actor.Id : 0;
        var key = new LastViewKey(dataset.Id, user, [.. rules.Select(rule => rule.Id).Order()]);
        return access.Snapshot.Store.Derived.Get(DerivedCache.AnyState, key, () => new LastView(), _ => readable.Count);
    }

    /// <summary>
    /// What IncludeInferred rules cover of closure(base(d) - denied(u, d) - the user's own axioms), where that adds
    /// anything.
    /// </summary>
    private Graph? Released(Graph asserted, Graph readable)
    {
        var releasing = Allowed.Where(cover => cover.Rule.IncludeInferred).Select(cover => cover.Coverage).ToList();
        var undenied = releasing.Count == 0 ? readable : Denied.RemoveFrom(asserted);
        if (undenied.Count == readable.Count)
            return null;
        if (!access.TrustsOwnAxioms)
            undenied = undenied.Except(OwnAxioms.Of(access, dataset));
        var closure = ClosureOf(undenied);
        var covered = Graph.Union([.. releasing.Select(coverage => coverage.Select(closure.Statements))]);
        return Denied.RemoveFrom(covered);
    }

    /// <summary>The closure of a part of base(d), worked out from that of the whole.</summary>
    private Closure ClosureOf(Graph part)
    {
        var monitor = access.Monitor;
        if (part == full.Base(monitor))
            return full.Closure(monitor);
        return full.Close(part, monitor, new ClosedGraph(full.Base(monitor), full.Closure(monitor)));
    }

    private sealed record ViewKey(
        Items<(long Coverage, bool IncludeInferred)> Allowed,
        Items<Denial.PartKey> Denied,
        PersonalInputs? Personal,
        bool LacksMirror,
        Items<(int Dataset, long Visible)> InferredSources
    ) : CacheKey<VisibleStatements>;

    private sealed record PersonalInputs(int User, DataVersion? WriteStart, bool TrustsOwnAxioms);

    private sealed record LastViewKey(int Dataset, int User, Items<int> Rules) : CacheKey<LastView>;
}

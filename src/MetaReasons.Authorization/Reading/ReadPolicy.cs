using System.Runtime.CompilerServices;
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

    /// <summary>A layer holds its statements, and twice what follows from them.</summary>
    private const int LayerWeight = 6;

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

    /// <summary>True if all of full(d) is visible.</summary>
    public bool IsWhole =>
        Denied.IsEmpty && !lacksMirror && inferredSources.Count == 0 && Allowed.Any(cover => cover.Coverage.IsAll);

    private ReadRules All => field ??= new ReadRules(Allowed, Denied);

    private DerivedCache Cache => access.Snapshot.Store.Derived;

    /// <summary>
    /// True if a grant reaches all of base(d), and the state is neither a past one nor inside a write.
    /// </summary>
    private bool IsPlain =>
        !dataset.IsMeta && inferredSources.Count == 0 && access.Start is null && access.Present is null;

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
        if (IsWhole)
            return VisibleStatements.Whole(full);
        return Layered() ?? Cached(All, OwnInputs(), BuildVisible);
    }

    /// <summary>
    /// False if a statement of base(d) that is not readable cannot be visible either, since it does not even follow
    /// from all
    /// the others. This does not compute all that is visible.
    /// </summary>
    public bool MayInfer(Triple asserted)
    {
        if (access.Start is not null || Allowed.Any(cover => cover.Rule.IncludeInferred))
            return true;
        StrongBox<bool> Follows()
        {
            var others = ClosureOf(full.Base(access.Monitor).Except(Graph.Of([asserted])));
            return new(others.Holds(asserted) || others.Statements.Contains(asserted));
        }
        return dataset.IsMeta || Cache.Get(full.Serial, new FollowsKey(asserted), Follows, _ => 0).Value;
    }

    /// <summary>
    /// Those of some statements of base(d) that are readable. This does not compute all that is visible.
    /// </summary>
    public Graph ReadableAmong(Graph statements) =>
        All.Readable(statements.Intersect(Reachable), access.Owned(dataset).Intersect(statements));

    /// <summary>Null if any statement may be treated otherwise than under the earlier policy.</summary>
    public CoverageChange? ChangeFrom(ReadPolicy earlier) =>
        IsPlain && earlier.IsPlain ? All.ChangeFrom(earlier.All) : null;

    private VisibleStatements Cached(ReadRules rules, PersonalInputs? own, Func<VisibleStatements> build) =>
        Cache.Get(full.Serial, KeyOf(rules, own), build, visible => 2 * visible.Readable(access.Monitor).Count);

    private ViewKey KeyOf(ReadRules rules, PersonalInputs? own)
    {
        var allowed = rules
            .Allowed.Select(cover => (cover.Coverage.Serial, cover.Rule.IncludeInferred))
            .Distinct()
            .Order();
        var sources = inferredSources.Select(source => (source.Id, access.Visible(source).Key));
        return new ViewKey([.. allowed], rules.Denied.Key, own, lacksMirror, [.. sources]);
    }

    /// <summary>
    /// The view as a layer of what is personal over what the other rules give. Null if nothing is personal, or if the
    /// personal part could change more than which statements are read.
    /// </summary>
    private VisibleStatements? Layered()
    {
        var inputs = OwnInputs();
        if (!IsPlain || (inputs is null && !All.Rules.Any(IsPersonal)))
            return null;
        var (common, personal) = (All.Where(rule => !IsPersonal(rule)), All.Where(IsPersonal));
        var releasesPersonally =
            personal.Allowed.Any(cover => cover.Rule.IncludeInferred)
            || (
                common.Allowed.Any(cover => cover.Rule.IncludeInferred)
                && (inputs is not null || !personal.Denied.IsEmpty)
            );
        if (releasesPersonally || common.Allowed.Count == 0)
            return null;

        var shared = Cached(common, own: null, () => BuildShared(common));
        var layer = Cache.Get(
            full.Serial,
            new LayerKey(shared.Key, KeyOf(personal, inputs)),
            () => BuildLayer(shared.Base(access.Monitor), personal),
            built => LayerWeight * built.Readable.Count
        );
        return layer.Readable.Count == 0 && personal.Denied.IsEmpty
            ? shared
            : new LayeredView(full, shared, layer, Denied, personal.Denied, access.Monitor);
    }

    private bool IsPersonal(RuleEntry rule) => PolicyQuery.IsPersonal(rule.Restriction, access.Catalog);

    private PersonalLayer BuildLayer(Graph shared, ReadRules personal)
    {
        var readable = (personal with { Denied = Denied }).Readable(Reachable, access.Owned(dataset));
        return new PersonalLayer(new GraphChange(readable.Except(shared), personal.Denied.Select(shared)));
    }

    /// <summary>The view of rules alone, which is maintained from their view of the last state.</summary>
    private VisibleStatements BuildShared(ReadRules rules)
    {
        var last = LastViewFor(rules, isPersonal: false);
        var readable = last?.Readable(full, Reachable, rules) ?? rules.Readable(Reachable, owned: Graph.Empty);
        return new VisibleStatements(
            full,
            readable,
            Released(rules, readable),
            rules.Denied.IsEmpty ? null : rules.Denied,
            last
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
        var isPersonal = OwnInputs() is not null || All.Rules.Any(IsPersonal);
        if (!isPersonal && IsPlain)
            return BuildShared(All);
        var readable = All.Readable(Reachable, access.Owned(dataset));
        var denied = Denied.IsEmpty ? null : Denied;
        var last = readable.Count < SmallView ? null : LastViewFor(All, isPersonal);
        return access.Start is { } start
            ? BuildVisibleInWrite(start, readable, denied, last)
            : new VisibleStatements(full, readable, Released(All, readable), denied, last);
    }

    /// <summary>
    /// Inside a write, nothing more is released, and the writer's additions to a source show in what derives from it.
    /// </summary>
    private VisibleStatements BuildVisibleInWrite(Access start, Graph readable, Denial? denied, LastView? last)
    {
        var before = start.Visible(dataset);
        var added = access.OwnedInBase(dataset).Except(start.OwnedInBase(dataset));
        var released = before.Readable(access.Monitor).Except(before.Base(access.Monitor));
        var withAdded = readable.Union(Denied.RemoveFrom(added));
        return new VisibleStatements(full, withAdded, Denied.RemoveFrom(released), denied, last);
    }

    /// <summary>
    /// Where the latest closure is kept. It is cached by the rules and not by the state, so that it outlasts the state.
    /// Null for a small view, which is quick to close again.
    /// </summary>
    private LastView? LastViewFor(ReadRules rules, bool isPersonal)
    {
        if (Reachable.Count < SmallView)
            return null;
        var key = new LastViewKey(
            dataset.Id,
            isPersonal ? access.Actor.Id : null,
            [.. rules.Rules.Select(rule => rule.Id).Order()]
        );
        return Cache.Get(DerivedCache.AnyState, key, () => new LastView(), _ => Reachable.Count);
    }

    /// <summary>
    /// What IncludeInferred rules cover of closure(base(d) - denied(u, d) - the user's own axioms), where that adds
    /// anything.
    /// </summary>
    private Graph? Released(ReadRules rules, Graph readable)
    {
        var releasing = rules
            .Allowed.Where(cover => cover.Rule.IncludeInferred)
            .Select(cover => cover.Coverage)
            .ToList();
        var undenied = releasing.Count == 0 ? readable : rules.Denied.RemoveFrom(Reachable);
        if (undenied.Count == readable.Count)
            return null;
        if (!access.TrustsOwnAxioms)
            undenied = undenied.Except(OwnAxioms.Of(access, dataset));
        var closure = ClosureOf(undenied);
        var covered = Graph.Union([.. releasing.Select(coverage => coverage.Select(closure.Statements))]);
        return rules.Denied.RemoveFrom(covered);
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

    private sealed record LayerKey(long Shared, ViewKey Personal) : CacheKey<PersonalLayer>;

    private sealed record PersonalInputs(int User, DataVersion? WriteStart, bool TrustsOwnAxioms);

    private sealed record LastViewKey(int Dataset, int? User, Items<int> Rules) : CacheKey<LastView>;

    private sealed record FollowsKey(Triple Statement) : CacheKey<StrongBox<bool>>;
}

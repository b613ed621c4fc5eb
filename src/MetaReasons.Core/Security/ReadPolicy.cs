using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>What one user's Read rules say about one dataset: the definitions of denied and readable.</summary>
internal sealed class ReadPolicy
{
    private readonly Access access;
    private readonly DatasetEntry dataset;
    private readonly Materialization full;

    public ReadPolicy(Access access, DatasetEntry dataset)
    {
        (this.access, this.dataset, full) = (access, dataset, access.Snapshot.Full(dataset));
        Allowed = Cover.Of(access, Right.Read, Effect.Allow, dataset);
        Denied = new Denial(access, dataset);
    }

    public IReadOnlyList<Cover> Allowed { get; }

    /// <summary>denied(u, d).</summary>
    public Denial Denied { get; }

    /// <summary>Whether a statement of base(d) is readable. That takes no view.</summary>
    public bool MayRead(Triple asserted) =>
        !Denied.Covers(asserted) && (Allowed.Any(cover => cover.Coverage.Covers(asserted)) || access.Owned(dataset).Contains(asserted));

    /// <summary>Users with the same effective rules share a sight.</summary>
    public Sight Sight()
    {
        if (Denied.IsAll)
            return Security.Sight.Nothing;
        if (Denied.IsEmpty && Allowed.Any(cover => cover.Coverage.IsAll))
            return Security.Sight.Whole(full);
        var allowed = Allowed.Select(cover => $"{cover.Coverage.Serial}{(cover.Rule.IncludeInferred ? "i" : "")}").Distinct().Order();
        var key = $"sight {string.Join(',', allowed)} {Denied.Key} {(access.Owns(dataset) ? access.Actor.Id : null)}";
        return access.Snapshot.Store.Derived.Get(full.Serial, key, Readable, sight => 2 * sight.Readable(access.Work).Count);
    }

    /// <summary>readable(u, d) = (allowed in base(d) + owned + released by IncludeInferred) - denied(u, d).</summary>
    private Sight Readable()
    {
        var asserted = full.Base(access.Work);
        var readable = Denied.RemoveFrom(Cover.Select(Allowed, asserted).Union(access.Owned(dataset)));
        return new Sight(full, readable, Released(asserted, readable), Denied.IsEmpty ? null : Denied);
    }

    /// <summary>What IncludeInferred rules cover of closure(base(d) - denied(u, d)), where that adds anything.</summary>
    private Graph? Released(Graph asserted, Graph readable)
    {
        var releasing = Allowed.Where(cover => cover.Rule.IncludeInferred).Select(cover => cover.Coverage).ToList();
        var undenied = releasing.Count == 0 ? readable : Denied.RemoveFrom(asserted);
        if (undenied.Count == readable.Count)
            return null;
        var closure = undenied == asserted ? full.Closure(access.Work) : full.Close(undenied, access.Work);
        return Denied.RemoveFrom(Graph.Union([.. releasing.Select(coverage => coverage.Select(closure.Statements))]));
    }
}

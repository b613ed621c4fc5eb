using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>What one user's Read rules say about one dataset: the definitions of denied and readable.</summary>
internal sealed class ReadPolicy
{
    /// <summary>What a cached sight is taken to weigh beside its statements.</summary>
    private const int Overhead = 200;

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

    /// <summary>The statements that the user asserted in the dataset.</summary>
    public Graph Owned => access.Owns(dataset) ? access.Snapshot.ContentOf(dataset).Load(access.Work).By(access.Actor.Id) : Graph.Empty;

    /// <summary>Users with the same effective rules share a sight.</summary>
    public Sight Sight()
    {
        if (Denied.IsEmpty && Allowed.Any(cover => cover.Coverage.IsAll))
            return Security.Sight.Whole(full);
        var allowed = Allowed.Select(cover => $"{cover.Coverage.Serial}{(cover.Rule.IncludeInferred ? "i" : "")}").Distinct().Order();
        var key = $"{full.Serial} {string.Join(',', allowed)} {Denied.Key} {(access.Owns(dataset) ? access.Actor.Id : null)}";
        return access.Snapshot.Store.Caches.Sights.Get(key, Readable, sight => Overhead + sight.Readable(access.Work).Count);
    }

    /// <summary>readable(u, d) = (allowed in base(d) + owned + released by IncludeInferred) - denied(u, d).</summary>
    private Sight Readable()
    {
        var asserted = full.Base(access.Work);
        var readable = Denied.RemoveFrom(Graph.Union([Owned, .. Allowed.Select(cover => cover.Coverage.Select(asserted))]));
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

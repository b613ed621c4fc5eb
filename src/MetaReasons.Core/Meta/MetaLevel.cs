using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;

namespace MetaReasons.Core.Meta;

/// <summary>
/// full(meta): the administrators' assertions, which it owns, and the <see cref="MetaFacts"/>, which it inherits, closed
/// under the rules and the CONSTRUCT policies. Where a state only adds to the one before, it continues that one's closure.
/// </summary>
internal sealed class MetaLevel : Materialization
{
    private readonly Catalog catalog;
    private readonly Content content;
    private readonly MetaReasoner reasoner;
    private readonly (UserEntry User, IReadOnlyCollection<int> Roles)? activation;
    private readonly Once<MetaFacts> facts = new();
    private readonly Once<MetaClosure> closed = new();
    private volatile MetaLevel? earlier;

    public MetaLevel(Snapshot snapshot, MetaLevel? earlier, (UserEntry, IReadOnlyCollection<int>)? activation = null, bool keepsDoubtful = false)
        : base(snapshot, snapshot.Catalog.Meta, [(DatasetEntry.MetaId, snapshot.ContentOf(snapshot.Catalog.Meta))])
    {
        (catalog, content, this.activation) = (snapshot.Catalog, snapshot.ContentOf(snapshot.Catalog.Meta), activation);
        reasoner = new MetaReasoner(snapshot, keepsDoubtful);
        var nearest = earlier?.closed.IfKnown is null ? earlier?.earlier : earlier;
        this.earlier = nearest is not null && HasTermsOf(nearest) ? nearest : null;
    }

    /// <summary>It depends on the whole catalog, and is never saved.</summary>
    public override string? Stamp => null;

    public MetaFacts Facts => facts.IfKnown ?? facts.Get(() => new MetaFacts(catalog, Terms, earlier?.Facts));

    /// <summary>What only administrators may see, and reason from.</summary>
    public Graph Mirror => Facts.Roles.Union(activation is var (user, roles) && !Facts.Users.IsEmpty
        ? Facts.Users.Except(Graph.Of(Facts.Of(user, null))).Union(Graph.Of(Facts.Of(user, roles)))
        : Facts.Users);

    public bool IsFor(Snapshot snapshot) => content == snapshot.ContentOf(snapshot.Catalog.Meta) && catalog.SharesMetaWith(snapshot.Catalog);

    public MetaClosure Closed(Work work) => closed.IfKnown ?? closed.Get(() =>
    {
        var result = reasoner.Close(Base(work), earlier?.closed.IfKnown, work);
        earlier = null;
        return result;
    });

    /// <summary>The meta level as it is for a user who has picked their active roles.</summary>
    public MetaLevel For(Actor actor, Snapshot snapshot)
    {
        if (actor.User is not { } user || Facts.Of(user, null).ToHashSet().SetEquals(Facts.Of(user, actor.ActiveRoots)))
            return this;
        var key = $"active {user.Id} {string.Join(',', actor.ActiveRoots.Order())}";
        return snapshot.Store.Derived.Get(Serial, key, () => new MetaLevel(snapshot, this, (user, actor.ActiveRoots)), _ => 4 * (Facts.Users.Count + Facts.Datasets.Count));
    }

    /// <summary>The meta level with what its policies would conclude but for failed expressions; null if none fails.</summary>
    public MetaLevel? WithDoubts(Snapshot snapshot, Work work) => catalog.Policies.Count > 0 && Closed(work).Runs.Values.Any(run => run.DoubtfulRows.Count > 0)
        ? snapshot.Store.Derived.Get(Serial, "with doubts", () => new MetaLevel(snapshot, null, activation, keepsDoubtful: true), _ => Base(work).Count)
        : null;

    /// <summary>The closure if these statements were asserted too. Nothing is stored.</summary>
    public Closure Supposing(Graph more, Work work) => reasoner.Close(Base(work).Union(more), Closed(work), work).Closure;

    public override Closure Close(Graph statements, Work work, State.Closed? near = null) => reasoner.Close(statements, earlier: null, work).Closure;

    protected override Graph Gather(Work work) => Graph.Union([Asserted(work), Facts.Axioms, Facts.Datasets, Mirror]);

    protected override Closure Compute(Work work) => Closed(work).Closure;
}

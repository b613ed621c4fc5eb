using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Backend;
using MetaReasons.State.Caching;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Closures;

/// <summary>
/// full(meta): the administrators' assertions, which it owns, and the <see cref="MetaFacts"/>, which it inherits,
/// closed under the rules and the CONSTRUCT policies. Where a state only adds to the one before, it continues that
/// one's closure.
/// </summary>
internal sealed class MetaLevel : Materialization
{
    private readonly Catalog catalog;
    private readonly Content content;
    private readonly MetaReasoner reasoner;
    private readonly (UserEntry User, IReadOnlyCollection<int> Roles)? activation;
    private readonly ComputedOnce<MetaFacts> facts = new();
    private readonly ComputedOnce<MetaClosure> closed = new();
    private volatile MetaLevel? earlier;

    /// <param name="earlier">One without authorizations, or with them over the same datasets.</param>
    public MetaLevel(
        IStoreState state,
        MetaLevel? earlier,
        DatasetClosures? datasets = null,
        (UserEntry, IReadOnlyCollection<int>)? activation = null,
        bool keepsDoubtful = false
    )
        : base(state, state.Catalog.Meta, [(DatasetEntry.MetaId, state.ContentOf(state.Catalog.Meta))])
    {
        catalog = state.Catalog;
        content = state.ContentOf(state.Catalog.Meta);
        this.activation = activation;
        Datasets = datasets;
        reasoner = new MetaReasoner(state, datasets, keepsDoubtful);
        var nearest = earlier?.closed.IfKnown is null ? earlier?.earlier : earlier;
        this.earlier = nearest is not null && HasTermsOf(nearest) ? nearest : null;
    }

    /// <summary>It depends on the whole catalog, and is never saved.</summary>
    public override ClosureStamp? Stamp => null;

    /// <summary>What its authorizations read; null if it leaves them out.</summary>
    public DatasetClosures? Datasets { get; }

    public MetaFacts Facts => facts.IfKnown ?? facts.Get(() => new MetaFacts(catalog, Terms, earlier?.Facts));

    /// <summary>What only administrators may see, and reason from.</summary>
    public Graph Mirror => Facts.Roles.Union(UserFacts());

    public bool IsFor(IStoreState state) =>
        content == state.ContentOf(state.Catalog.Meta) && catalog.SharesMetaWith(state.Catalog);

    public MetaClosure Closed(ProgressMonitor monitor) =>
        closed.IfKnown
        ?? closed.Get(() =>
        {
            var result = reasoner.Close(Base(monitor), earlier?.closed.IfKnown, monitor);
            earlier = null;
            return result;
        });

    /// <summary>The meta level as it is for a user who has picked their active roles.</summary>
    public MetaLevel WithActiveRoles(UserEntry user, IReadOnlyCollection<int> roles, IStoreState state)
    {
        if (Facts.Of(user, null).ToHashSet().SetEquals(Facts.Of(user, roles)))
            return this;
        var key = new ActiveRolesKey(user.Id, [.. roles.Order()]);
        return state.Services.Derived.Get(
            Serial,
            key,
            () => new MetaLevel(state, this, Datasets, (user, roles)),
            _ => 4 * (Facts.Users.Count + Facts.Datasets.Count)
        );
    }

    /// <summary>
    /// The meta level with what its policies would conclude but for failed expressions; null if none fails.
    /// </summary>
    public MetaLevel? WithDoubts(IStoreState state, ProgressMonitor monitor)
    {
        if (catalog.Policies.Count == 0)
            return null;
        var hasDoubts = Closed(monitor).Runs.Values.Any(run => run.DoubtfulRows.Count > 0);
        if (!hasDoubts)
            return null;
        return state.Services.Derived.Get(
            Serial,
            new DoubtsKey(),
            () => new MetaLevel(state, null, Datasets, activation, keepsDoubtful: true),
            _ => Base(monitor).Count
        );
    }

    /// <summary>The closure if these statements were asserted too. Nothing is stored.</summary>
    public Closure ClosureWith(Graph more, ProgressMonitor monitor) =>
        reasoner.Close(Base(monitor).Union(more), Closed(monitor), monitor).Closure;

    public override Closure Close(Graph statements, ProgressMonitor monitor, ClosedGraph? near = null) =>
        reasoner.Close(statements, earlier: null, monitor).Closure;

    protected override Graph OfSources(ProgressMonitor monitor) => Base(monitor);

    protected override Graph Gather(ProgressMonitor monitor) =>
        Graph.Union([Asserted(monitor), Facts.Axioms, Facts.Datasets, Mirror]);

    protected override Closure Compute(ProgressMonitor monitor) => Closed(monitor).Closure;

    /// <summary>The facts about users, with the picked roles in place of that user's default ones.</summary>
    private Graph UserFacts()
    {
        if (activation is not var (user, roles) || Facts.Users.IsEmpty)
            return Facts.Users;
        var otherUsers = Facts.Users.Except(Graph.Of(Facts.Of(user, null)));
        return otherUsers.Union(Graph.Of(Facts.Of(user, roles)));
    }

    private sealed record ActiveRolesKey(int User, Items<int> Roles) : CacheKey<MetaLevel>;

    private sealed record DoubtsKey : CacheKey<MetaLevel>;
}

using MetaReasons.Engine.Terms;
using MetaReasons.State.Caching;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;
using MetaReasons.Syntax.Sparql;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// The members of security classes: exactly the results of their queries, now or at their last refresh.
/// </summary>
internal sealed class SecurityClasses(RuleContext context)
{
    /// <summary>The security classes that a restriction names.</summary>
    public static IEnumerable<SecurityClassEntry> In(Restriction restriction, Catalog catalog) =>
        catalog.SecurityClasses.Count == 0
            ? []
            : restriction
                .Class.Concat(restriction.ObjectClass)
                .Select(catalog.SecurityClasses.FindIri)
                .OfType<SecurityClassEntry>();

    public IEnumerable<SecurityClassEntry> In(Restriction restriction) => In(restriction, context.Catalog);

    /// <summary>The ids of the classes with an update period that the actor's rules name.</summary>
    public HashSet<int> Kept() =>
        [
            .. context
                .Actor.Rules.SelectMany(rule => In(rule.Restriction))
                .Where(type => type.UpdatePeriod is not null)
                .Select(type => type.Id),
        ];

    /// <summary>What <see cref="Members"/> depends on.</summary>
    public ClassInputs Inputs(SecurityClassEntry type)
    {
        if (!UsesKept(type))
            return new ClassInputs(Kept: null, FreshKey(type), NewSince: null);
        var kept = ObjectIds.Of(type);
        if (context.Present is not null)
            return new ClassInputs(kept, FreshKey(type), NewSince: null);
        return context.NewSince is { } start
            ? new ClassInputs(kept, FreshKey(type), start.DataVersion)
            : new ClassInputs(kept, Fresh: null, NewSince: null);
    }

    /// <summary>
    /// On a past state, and for what a write brings into being, the query's results count beside the kept members.
    /// </summary>
    public StrictResults<Term> Members(SecurityClassEntry type)
    {
        if (!UsesKept(type))
            return Fresh(type);
        if (context.Present is not null)
            return KeptMembers(type).With(Fresh(type), _ => true);
        if (context.NewSince is { } start)
            return KeptMembers(type).With(Fresh(type), member => IsNew(member, start));
        return KeptMembers(type);
    }

    /// <summary>The entry with the members that its query gives now, if it keeps any.</summary>
    public SecurityClassEntry Refreshed(SecurityClassEntry type)
    {
        static string[] Values(IEnumerable<Term> terms) =>
            [.. terms.Select(term => term.Value).Order(StringComparer.Ordinal)];

        if (type.UpdatePeriod is null)
            return type with { Members = [], Doubt = null };

        var found = PolicyQuery.Of(type.Query).Select(context);
        var members = Values(found.Certain);
        var doubt = found.Problem is null
            ? null
            : new ClassDoubt(found.Problem, found.Doubtful is null ? null : Values(found.Doubtful));
        return doubt == type.Doubt && members.SequenceEqual(type.Members)
            ? type
            : type with
            {
                Members = [.. members],
                Doubt = doubt,
            };
    }

    /// <summary>The term that a kept member stands for.</summary>
    public static Term MemberTerm(string member) =>
        member is ['_', ':', .. var label] ? Term.Blank(label) : Term.Iri(member);

    private static StrictResults<Term> KeptMembers(SecurityClassEntry type)
    {
        var doubtful = type.Doubt is null ? [] : type.Doubt.Members;
        return new StrictResults<string>(type.Members, doubtful, type.Doubt?.Problem).Map(MemberTerm);
    }

    private StrictResults<Term> Fresh(SecurityClassEntry type) =>
        context.Snapshot.Store.Derived.Get(
            DerivedCache.AnyState,
            FreshKey(type),
            () => PolicyQuery.Of(type.Query).Select(context),
            members => 10L * members.Certain.Count
        );

    private MembersKey FreshKey(SecurityClassEntry type) =>
        new(ObjectIds.Of(type), context.Snapshot.DataVersion, PolicyQuery.Of(type.Query).Inputs(context));

    private bool UsesKept(SecurityClassEntry type) =>
        type.UpdatePeriod is not null && context.RefreshedClasses?.Contains(type.Id) != true;

    private bool IsNew(Term member, Snapshot start)
    {
        var id = context.Snapshot.Terms.Find(member);
        if (id == Vocabulary.None)
            return false;
        if (id >= start.TermCount)
            return true;
        return !start.Catalog.Datasets.Unordered.Any(dataset =>
            start.ContentOf(dataset).Load(context.Monitor).All.Mentions(id).Any()
        );
    }
}

/// <summary>The key of what a security class's query returns.</summary>
internal sealed record MembersKey(long Class, DataVersion Data, QueryInputs Query) : CacheKey<StrictResults<Term>>;

/// <summary>What the members of a security class depend on.</summary>
/// <param name="Kept">The entry whose kept members count, if they do.</param>
/// <param name="Fresh">The run of the query whose results count, if they do.</param>
/// <param name="NewSince">If given, only those results count that this state lacks.</param>
internal sealed record ClassInputs(long? Kept, MembersKey? Fresh, DataVersion? NewSince);

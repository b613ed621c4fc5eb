using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Security;

/// <summary>The members of security classes: exactly the results of their queries, now or at their last refresh.</summary>
internal sealed class SecurityClasses(Access access)
{
    /// <summary>The security classes that a restriction names.</summary>
    public IEnumerable<SecurityClassEntry> In(Restriction restriction) => access.Catalog.SecurityClasses.Count == 0
        ? []
        : restriction.Class.Concat(restriction.ObjectClass).Select(access.Catalog.SecurityClasses.FindIri).OfType<SecurityClassEntry>();

    /// <summary>The ids of the classes with an update period that the actor's rules name.</summary>
    public HashSet<int> Kept() =>
        [.. access.Actor.Rules.SelectMany(rule => In(rule.Restriction)).Where(type => type.UpdatePeriod is not null).Select(type => type.Id)];

    /// <summary>What the members depend on, for a cache key.</summary>
    public string Inputs(SecurityClassEntry type) =>
        !UsesKept(type) ? FreshInputs(type)
        : access.Present is not null ? $"kept and {FreshInputs(type)}"
        : access.NewSince is { } start ? $"kept and new since {start.DataKey} {FreshInputs(type)}"
        : $"{ObjectIds.Of(type)}";

    /// <summary>On a past state, and for what a write brings into being, the query's results count beside the kept members.</summary>
    public StrictResults<Term> Members(SecurityClassEntry type) =>
        !UsesKept(type) ? Fresh(type)
        : access.Present is not null ? KeptMembers(type).With(Fresh(type), _ => true)
        : access.NewSince is { } start ? KeptMembers(type).With(Fresh(type), member => IsNew(member, start))
        : KeptMembers(type);

    /// <summary>The entry with the members that its query gives now, if it keeps any.</summary>
    public SecurityClassEntry Refreshed(SecurityClassEntry type)
    {
        static string[] Values(IEnumerable<Term> terms) => [.. terms.Select(term => term.Value).Order(StringComparer.Ordinal)];

        if (type.UpdatePeriod is null)
            return type with { Members = [], Doubt = null };

        var found = PolicyQuery.Of(type.Query).Select(access);
        var members = Values(found.Certain);
        var doubt = found.Problem is null ? null : new ClassDoubt(found.Problem, found.Doubtful is null ? null : Values(found.Doubtful));
        return doubt == type.Doubt && members.SequenceEqual(type.Members) ? type : type with { Members = [.. members], Doubt = doubt };
    }

    private static StrictResults<Term> KeptMembers(SecurityClassEntry type)
    {
        var doubtful = type.Doubt is null ? [] : type.Doubt.Members;
        return new StrictResults<string>(type.Members, doubtful, type.Doubt?.Problem)
            .Map(member => member is ['_', ':', .. var label] ? Term.Blank(label) : Term.Iri(member));
    }

    private StrictResults<Term> Fresh(SecurityClassEntry type) => access.Snapshot.Store.Derived.Get(
        serial: 0, FreshInputs(type), () => PolicyQuery.Of(type.Query).Select(access), members => 10L * members.Certain.Count);

    private string FreshInputs(SecurityClassEntry type) =>
        $"{ObjectIds.Of(type)} {access.Snapshot.DataKey} {PolicyQuery.Of(type.Query).Inputs(access)}";

    private bool UsesKept(SecurityClassEntry type) => type.UpdatePeriod is not null && access.RefreshedClasses?.Contains(type.Id) != true;

    private bool IsNew(Term member, Snapshot start)
    {
        var id = access.Snapshot.Terms.Find(member);
        return id != Vocabulary.None
            && (id >= start.TermCount || !start.Catalog.Datasets.Unordered.Any(dataset => start.ContentOf(dataset).Load(access.Monitor).All.Mentions(id).Any()));
    }
}

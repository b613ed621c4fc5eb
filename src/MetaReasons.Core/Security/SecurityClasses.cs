using System.Collections.Immutable;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Security;

/// <summary>The members of security classes: exactly the results of their queries, now or at their last refresh.</summary>
internal sealed class SecurityClasses(Access access)
{
    /// <summary>The security classes that a restriction names.</summary>
    public IEnumerable<SecurityClassEntry> In(Restriction restriction) => access.Catalog.SecurityClasses.Count == 0
        ? []
        : restriction.Class.Concat(restriction.ObjectClass).Select(access.Catalog.SecurityClasses.FindIri).OfType<SecurityClassEntry>();

    /// <summary>What the members depend on, for a cache key.</summary>
    public string Inputs(SecurityClassEntry type) =>
        UsesKept(type) ? $"{Serials.Of(type)}" : $"{Serials.Of(type)} {access.Snapshot.DataKey} {PolicyQuery.Of(type.Query).Inputs(access)}";

    public IEnumerable<Term> Members(SecurityClassEntry type) => UsesKept(type)
        ? type.Members.Select(member => member is ['_', ':', .. var label] ? Term.Blank(label) : Term.Iri(member))
        : access.Snapshot.Store.Derived.Get(serial: 0, Inputs(type), () => PolicyQuery.Of(type.Query).Select(access), members => 10L * members.Count);

    /// <summary>The entry with the members that its query gives now, if it keeps any.</summary>
    public SecurityClassEntry Refreshed(SecurityClassEntry type)
    {
        ImmutableArray<string> members = type.UpdatePeriod is null
            ? []
            : [.. PolicyQuery.Of(type.Query).Select(access).Select(term => term.Value).Order(StringComparer.Ordinal)];
        return members.SequenceEqual(type.Members) ? type : type with { Members = members };
    }

    private bool UsesKept(SecurityClassEntry type) => type.UpdatePeriod is not null && !access.FreshClasses;
}

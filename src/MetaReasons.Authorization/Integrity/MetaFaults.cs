using System.Collections.Immutable;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Integrity;

/// <summary>
/// Something at the meta level that no change may bring about, but that a store or file of an earlier release may hold.
/// </summary>
/// <param name="Key">The same for the same fault in another state.</param>
/// <param name="Policy">The policy whose expression fails, if that is the fault.</param>
internal sealed record MetaFault(object Key, ErrorId Error, string Message, Triple Witness, PolicyEntry? Policy = null);

/// <summary>
/// Lists the failing policies, the clashing trust values, and the users who hold roles that an assertion separates.
/// </summary>
internal sealed class MetaFaults(Access access)
{
    private readonly Snapshot state = access.Snapshot;

    private MetaClosure Closed => state.Meta.Closed(access.Monitor);

    public static IEnumerable<MetaFault> NewSince(Snapshot before, Access after)
    {
        var known = new Lazy<HashSet<object>>(() =>
            [.. new MetaFaults(new Access(before, Actor.Owner, after.Monitor)).All().Select(fault => fault.Key)]
        );
        return new MetaFaults(after).All().Where(fault => !known.Value.Contains(fault.Key));
    }

    public IEnumerable<MetaFault> All() =>
        state.IsMetaPlain ? [] : FailingPolicies().Concat(ClashingValues()).Concat(JoinedDuties());

    private IEnumerable<MetaFault> FailingPolicies() =>
        from policy in state.Catalog.Policies
        let run = policy.Construct is { } text ? Closed.Runs.GetValueOrDefault(text) : null
        where run?.Problem is not null
        from row in run.DoubtfulRows.DefaultIfEmpty()
        select new MetaFault(
            (policy.Construct, row),
            ErrorId.MrInconsistent,
            $"An expression of the policy '{policy.Name}' fails. {run.Problem}",
            row.Statement,
            policy
        );

    private IEnumerable<MetaFault> ClashingValues() =>
        Closed.Clashes.Select(clash =>
        {
            var others = Closed
                .Clashes.Where(other => other.S == clash.S && other.P == clash.P)
                .Select(other => Name(other.O))
                .Order(StringComparer.Ordinal);
            var cause =
                clash.P == Owl.SameAs
                    ? $"{Name(clash.S)} and {Name(clash.O)} would be one and the same"
                    : $"{Name(clash.S)} has {string.Join(" and ", others)} as its {Name(clash.P)}, "
                        + "which takes one value";
            return new MetaFault(
                clash,
                ErrorId.MrInconsistent,
                $"Trust and risk values have unique names, but {cause}. Remove one of the assertions.",
                clash
            );
        });

    /// <summary>
    /// Only -ExcludesActive keeps roles from being active together, so an asserted rbac:dsod is enforced as rbac:ssod
    /// is.
    /// </summary>
    private IEnumerable<MetaFault> JoinedDuties()
    {
        var catalog = state.Catalog;
        var terms = state.Meta.Facts.Terms;
        var graph = new RoleGraph(state.Catalog);
        RoleEntry? Role(int id) => state.Terms.IsIri(id) ? catalog.Roles.FindIri(state.Terms.Decode(id).Value) : null;

        return from property in (int[])[terms.Ssod, terms.Dsod]
            from link in Closed.Closure.Statements.Match(Vocabulary.None, property, Vocabulary.None)
            let first = Role(link.S)
            let second = Role(link.O)
            where first is not null && second is not null && !first.Excludes.Contains(second.Id)
            where property == terms.Ssod || !first.ExcludesActive.Contains(second.Id)
            from user in catalog.Users
            let held = graph.Including(user.Roles)
            where held.Contains(first.Id) && held.Contains(second.Id)
            let pair = first.Id < second.Id ? (first, second) : (first: second, second: first)
            select new MetaFault(
                (user.Id, pair.first.Id, pair.second.Id),
                ErrorId.MrSeparationOfDuty,
                $"The user '{user.Name}' holds both '{pair.first.Name}' and '{pair.second.Name}', "
                    + $"which {Name(property)} separates at the meta level. "
                    + (
                        property == terms.Ssod
                            ? "Take one of them away."
                            : "Take one of them away, or separate them with Set-MrRole -ExcludesActive."
                    ),
                link
            );
    }

    private string Name(int term) => state.Catalog.PrefixMap.Shorten(state.Terms.Decode(term));
}

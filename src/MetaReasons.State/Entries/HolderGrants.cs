namespace MetaReasons.State.Entries;

/// <summary>Changes what a user or role is granted. A grant and its terms come and go together.</summary>
internal static class HolderGrants
{
    /// <summary>With exactly these roles. Those that it had keep their terms.</summary>
    public static T WithRoles<T>(this T holder, IEnumerable<int> roles)
        where T : HolderEntry => WithoutStaleTerms(holder with { GrantedRoles = [.. roles.Distinct().Order()] });

    /// <summary>With exactly these rules. Those that it had keep their terms.</summary>
    public static T WithRules<T>(this T holder, IEnumerable<int> rules)
        where T : HolderEntry => WithoutStaleTerms(holder with { GrantedRules = [.. rules.Distinct().Order()] });

    /// <summary>With new terms for some of its grants.</summary>
    public static T WithTerms<T>(this T holder, params IEnumerable<GrantTerms> changed)
        where T : HolderEntry
    {
        GrantTerms[] all =
        [
            .. changed
                .Concat(holder.Terms ?? [])
                .DistinctBy(terms => terms.Granted)
                .Where(terms => holder.IsGranted(terms.Granted) && terms != new GrantTerms(terms.Granted))
                .OrderBy(terms => terms.Granted),
        ];
        return holder with { Terms = all.Length == 0 ? null : all };
    }

    /// <summary>The roles that a directory has given it.</summary>
    public static IEnumerable<int> SyncedRoles(this HolderEntry holder) =>
        (holder.Terms ?? []).Where(terms => terms.Source is not null).Select(terms => terms.Granted);

    private static T WithoutStaleTerms<T>(T holder)
        where T : HolderEntry => holder.Terms is null ? holder : holder.WithTerms();
}

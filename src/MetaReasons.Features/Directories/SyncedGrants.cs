using MetaReasons.State.Entries;

namespace MetaReasons.Features.Directories;

/// <summary>The grants that belong to a source. One that an administrator made is never touched.</summary>
internal static class SyncedGrants
{
    /// <summary>The user or role with exactly these roles from the source. One that stays keeps its dates.</summary>
    public static T Set<T>(T holder, IEnumerable<int> roles, string source)
        where T : HolderEntry
    {
        var synced = holder.SyncedRoles().ToHashSet();
        var own = holder.GrantedRoles.Where(role => !synced.Contains(role)).ToList();
        var wanted = roles.Except(own).ToList();
        if (synced.SetEquals(wanted))
            return holder;
        var added = wanted.Except(synced).Select(role => new GrantTerms(role) { Source = source });
        return holder.WithRoles(own.Concat(wanted)).WithTerms(added);
    }

    /// <summary>
    /// Only those of the changes to a user or role that close access. A role that carries a Deny stays while its holder
    /// waits for others, since one of those may carry the Deny next.
    /// </summary>
    public static HolderEntry Closing(HolderEntry old, HolderEntry wanted, Func<int, bool> carriesDeny)
    {
        var waits = wanted.GrantedRoles.Except(old.GrantedRoles).Any();
        var kept = old.GrantedRoles.Where(role => wanted.IsGranted(role) || (waits && carriesDeny(role)));
        var link = old.Link! with
        {
            Disabled = old.Link.Disabled || wanted.Link!.Disabled,
            ExpiresAt = Times.Earlier(old.Link.ExpiresAt, wanted.Link!.ExpiresAt),
        };
        return old.WithRoles(kept) with { Link = link };
    }
}

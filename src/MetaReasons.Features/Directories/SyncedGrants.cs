using MetaReasons.State.Entries;

namespace MetaReasons.Features.Directories;

/// <summary>The grants that belong to a source. One that an administrator made is never touched.</summary>
internal static class SyncedGrants
{
    /// <summary>The user or role with exactly these roles from the source. One that stays keeps its dates.</summary>
    public static T Set<T>(T holder, IEnumerable<int> roles, string source)
        where T : HolderEntry
    {
        var wanted = roles.ToHashSet();
        if (wanted.SetEquals(holder.SyncedRoles()))
            return holder;
        GrantTerms TermsOf(int role)
        {
            var terms = holder.TermsOf(role);
            if (!wanted.Contains(role))
                return terms with { Source = null, IsShared = false };
            var isOwn = holder.IsGranted(role) && terms.IsOwn;
            return isOwn && holder is RoleEntry ? terms : terms with { Source = source, IsShared = isOwn };
        }

        List<int> all = [.. holder.GrantedRoles.Where(role => holder.TermsOf(role).IsOwn).Union(wanted)];
        return holder.WithRoles(all).WithTerms(all.Select(TermsOf));
    }

    /// <summary>
    /// Only those of the changes to a user or role that close access. A role that carries a Deny stays while its holder
    /// waits for others, since one of those may carry the Deny next. So does such a link between roles.
    /// </summary>
    public static HolderEntry Closing(HolderEntry old, HolderEntry wanted, Func<int, bool> carriesDeny)
    {
        var waits = old is RoleEntry || wanted.SyncedRoles().Except(old.SyncedRoles()).Any();
        var kept = old.SyncedRoles().Where(role => wanted.SyncedRoles().Contains(role) || (waits && carriesDeny(role)));
        var link = old.Link! with
        {
            Disabled = old.Link.Disabled || wanted.Link!.Disabled,
            ExpiresAt = Times.Earlier(old.Link.ExpiresAt, wanted.Link!.ExpiresAt),
        };
        return Set(old, kept, link.Source) with { Link = link };
    }
}

using MetaReasons.State.Entries;

namespace MetaReasons.Features.Directories;

/// <summary>Puts what a sync does to a user or role into rows.</summary>
internal sealed class SyncDescriber(Catalog before, Catalog after)
{
    public IEnumerable<SyncChange> Describe(HolderEntry? old, HolderEntry now)
    {
        SyncChange Row(SyncAction action, string detail) =>
            new(action, now is UserEntry ? "User" : "Role", now.Name, detail);

        var detail = string.Join("; ", Differences(old, now));
        if (old is null)
        {
            yield return Row(SyncAction.Created, detail);
            yield break;
        }

        var isRenamed = old.Name != now.Name;
        if (isRenamed)
            yield return Row(SyncAction.Renamed, $"was '{old.Name}'");
        if (IsOpen(old) != IsOpen(now))
            yield return Row(IsOpen(now) ? SyncAction.Enabled : SyncAction.Disabled, detail);
        else if (detail.Length > 0 || !isRenamed)
            yield return Row(SyncAction.Changed, detail.Length > 0 ? detail : "its id or place in the directory");
    }

    /// <summary>True unless its directory has disabled it or let it expire.</summary>
    public static bool IsOpen(HolderEntry holder) =>
        !holder.Link!.Disabled && holder is not UserEntry { IsExpired: true };

    private IEnumerable<string> Differences(HolderEntry? old, HolderEntry now)
    {
        if (now.Link!.Disabled && old?.Link!.Disabled != true)
            yield return now is UserEntry ? "disabled in the directory, or gone from it" : "gone from the directory";
        if (old?.Link!.ExpiresAt != now.Link.ExpiresAt)
            yield return $"expires {Times.Text(now.Link.ExpiresAt) ?? "never"}";

        var had = old?.SyncedRoles() ?? [];
        List<string> steps =
        [
            .. after.Roles.NamesOf(now.SyncedRoles().Except(had)).Select(name => $"+{name}"),
            .. before.Roles.NamesOf(had.Except(now.SyncedRoles())).Select(name => $"-{name}"),
        ];
        if (steps.Count > 0)
            yield return $"{(now is UserEntry ? "roles" : "parents")} {string.Join(", ", steps)}";
        if (old is UserEntry user && user.DisplayName != ((UserEntry)now).DisplayName)
            yield return $"display name '{((UserEntry)now).DisplayName}'";
        if (old is not null && old.Description != now.Description)
            yield return "description";
    }
}

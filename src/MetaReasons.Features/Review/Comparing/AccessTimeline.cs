using MetaReasons.Authorization.Reading;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Review.Comparing;

/// <summary>
/// Compares two states at present and at each later moment at which a user's grants start or expire. A longer expiry
/// changes nothing today, and is a gain all the same.
/// </summary>
internal sealed class AccessTimeline(Access caller, Snapshot before, Snapshot after, bool detailed)
{
    public List<AccessChange> Compare(IReadOnlyList<NameFilter>? users)
    {
        var present = new AccessComparer(caller, before, after, detailed);
        var chosen = present.Users(users);
        var now = after.Now;
        List<AccessChange> changes = [];
        foreach (var (done, user) in present.Prepared(chosen).Index())
        {
            caller.Monitor.Report($"Comparing the access of {user.Name}", 100 * done / chosen.Count);
            var rows = present.Compare(user);
            var later = HoldersFor(user, before)
                .Concat(HoldersFor(user, after))
                .SelectMany(holder => holder.TurningPoints)
                .Where(point => point > now);
            foreach (var time in later.Distinct().Order())
                Continue(
                    rows,
                    new AccessComparer(caller, At(before, user, time), At(after, user, time), detailed).Compare(user),
                    time
                );
            changes.AddRange(rows.Select(Dated));
        }
        return changes;
    }

    /// <summary>The user, and each role that they have at any time.</summary>
    private static IEnumerable<HolderEntry> HoldersFor(UserEntry asked, Snapshot state)
    {
        var catalog = state.Catalog;
        if (catalog.Time.IsEndless || catalog.Users.Find(asked.Id) is not { } user)
            return [];
        return [user, .. new RoleGraph(catalog).Including(user.GrantedRoles).Select(id => catalog.Roles[id])];
    }

    private static Snapshot At(Snapshot state, UserEntry user, DateTimeOffset time) =>
        state with
        {
            Catalog = state.Catalog.At(time, HoldersFor(user, state)),
            FixedTime = time,
        };

    /// <summary>Ends the rows that no longer hold at a time, and adds those that begin then.</summary>
    private void Continue(List<AccessChange> rows, List<AccessChange> then, DateTimeOffset time)
    {
        static object Key(AccessChange row) => (row.Dataset, row.Right, row.Gained, row.Lost, row.Before, row.After);

        var holding = then.Select(Key).ToHashSet();
        for (var i = 0; i < rows.Count; i++)
        {
            // The first rows of a comparison with the past stand for two different times, and do not end.
            var canEnd = rows[i].From is not null || before.FixedTime is null;
            if (canEnd && rows[i].To is null && !holding.Contains(Key(rows[i])))
                rows[i] = rows[i] with { To = time };
        }
        var open = rows.Where(row => row.To is null).Select(Key).ToList();
        rows.AddRange(then.ExceptBy(open, Key).Select(row => row with { From = time }));
    }

    private static AccessChange Dated(AccessChange row)
    {
        var span = (Times.Text(row.From), Times.Text(row.To)) switch
        {
            ({ } from, { } to) => $"From {from} until {to}.",
            ({ } from, null) => $"From {from}.",
            (null, { } to) => $"Until {to}.",
            _ => null,
        };
        return span is null ? row : row with { Note = $"{span} {row.Note}".TrimEnd() };
    }
}

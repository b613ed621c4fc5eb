using MetaReasons.Authorization.Actors;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Reading;

/// <summary>Takes a user's access to a past state, which needs History.</summary>
internal static class TimeTravel
{
    /// <summary>The statements, datasets and meta level of that time, under today's users, roles and rules.</summary>
    public static Access To(Access present, Moment moment)
    {
        present.Actor.Require(Right.History, "Reading a past state");
        var state = present.Snapshot;
        return To(present, state.Store.Past.At(state, moment.Resolve(state)), moment.TimeIn(state));
    }

    /// <summary>The same, for a caller that has a right of its own to that state.</summary>
    public static Access To(Access present, long update) =>
        To(present, present.Snapshot.Store.Past.At(present.Snapshot, update));

    public static Access To(Access present, Snapshot then, DateTimeOffset? time = null)
    {
        if (then == present.Snapshot)
            return new Access(then, present.Actor, present.Monitor, present.Caller)
            {
                PastSnapshot = then,
                PastTime = time,
            };

        // Today's users and roles are mirrored, so their IRIs must be among the terms.
        var mixed = then with
        {
            Catalog = present.Catalog.WithDataOf(then.Catalog),
            TermCount = Math.Max(then.TermCount, present.Snapshot.TermCount),
        };
        return new Access(mixed, present.Actor, present.Monitor, present.Caller)
        {
            PastOf = present.Start ?? present,
            PastSnapshot = then,
            PastTime = time,
        };
    }

    /// <summary>
    /// For questions about who could do what: with -At, the rules and the clock of that time too, which takes Admin.
    /// </summary>
    public static Access WithRulesOfItsTime(Access access)
    {
        if (access.PastSnapshot is not { } then)
            return access;
        access.Actor.Require(Right.Admin, "Asking about past access");
        var time = access.PastTime ?? then.Store.History.TimeOf(then.UpdateNumber);
        return new Access(then.At(time), Actor.Owner, access.Monitor, access.Caller);
    }
}

using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;

namespace MetaReasons.Core.History;

/// <summary>Takes a user's access to a past state, which needs History.</summary>
internal static class TimeTravel
{
    /// <summary>The statements, datasets and meta level of that time, under today's users, roles and rules.</summary>
    public static Access To(Access present, Moment moment)
    {
        present.Actor.Require(Right.History, "Reading a past state");
        return To(present, moment.Resolve(present.Snapshot));
    }

    /// <summary>The same, for a caller that has a right of its own to that state.</summary>
    public static Access To(Access present, long update)
    {
        var then = present.Snapshot.Store.Past.At(present.Snapshot, update);
        if (then == present.Snapshot)
            return new Access(then, present.Actor, present.Monitor, present.Caller) { AsItWas = then };

        // Today's users and roles are mirrored, so their IRIs must be among the terms.
        var mixed = then with { Catalog = present.Catalog.WithDataOf(then.Catalog), TermCount = Math.Max(then.TermCount, present.Snapshot.TermCount) };
        return new Access(mixed, present.Actor, present.Monitor, present.Caller) { Present = present.Start ?? present, AsItWas = then };
    }

    /// <summary>The ids of the datasets that the names pick in any of the states; a name must be known in at least one.</summary>
    public static IEnumerable<int> Datasets(Access[] states, IReadOnlyList<NameFilter>? names)
    {
        IEnumerable<DatasetEntry> Picked(NameFilter name) =>
            states.Where(state => name.Wildcard is not null || state.FindDataset(name.Text) is not null).DefaultIfEmpty(states[0]).SelectMany(state => state.Datasets([name]));
        return [.. (names?.SelectMany(Picked) ?? states.SelectMany(state => state.Datasets(null))).Select(dataset => dataset.Id).Distinct()];
    }

    /// <summary>For questions about who could do what: with -At, the rules of that time too, which takes Admin.</summary>
    public static Access WithRulesOfItsTime(Access access)
    {
        if (access.AsItWas is not { } then)
            return access;
        access.Actor.Require(Right.Admin, "Asking about past access");
        return new Access(then, Actor.Owner, access.Monitor, access.Caller);
    }
}

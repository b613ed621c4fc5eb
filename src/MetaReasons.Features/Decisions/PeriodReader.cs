using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Decisions;

/// <summary>
/// Tells who had a right at some time in a period. Access changes only with an update, a start or an expiry, so it asks
/// at each of those, under the rules and the clock of that time. It takes Admin and History.
/// </summary>
internal sealed class PeriodReader(Access present)
{
    private readonly Snapshot latest = present.Snapshot;
    private readonly IHistoryStore history = present.Snapshot.Store.History;

    /// <summary>One row for each unbroken span in which a user had the right, with the reason at its start.</summary>
    public IEnumerable<AccessDecision> Get(
        IReadOnlyList<NameFilter>? users,
        AccessQuestion question,
        Moment? from,
        Moment? to
    )
    {
        present.Actor.Require(Right.Admin, "Asking about past access");
        present.Actor.Require(Right.History, "Asking about past access");
        var (updates, start, end) = Clipped(from, to);
        var picked = users is null ? null : Picked(users, history.AllVersions<UserEntry>(), latest.Catalog.Users);
        var dataset = question.Dataset is { } name ? DatasetId(name) : (int?)null;

        List<AccessDecision> spans = [];
        Dictionary<int, AccessDecision> open = [];
        foreach (var state in States(updates, start, end))
        {
            var allowed = Allowed(state, picked, dataset, question);
            foreach (var (user, span) in open.Where(each => !allowed.ContainsKey(each.Key)).ToList())
            {
                spans.Add(span with { To = state.Now });
                open.Remove(user);
            }
            foreach (var (user, decision) in allowed)
                open[user] = open.TryGetValue(user, out var span)
                    ? Joined(span, decision)
                    : decision with
                    {
                        From = state.Now,
                    };
        }
        spans.AddRange(open.Values.Select(span => span with { To = end }));
        return spans.OrderBy(span => span.User, StringComparer.OrdinalIgnoreCase).ThenBy(span => span.From);
    }

    private static AccessDecision Joined(AccessDecision span, AccessDecision later) =>
        span with
        {
            User = later.User,
            Rules = [.. span.Rules.Union(later.Rules)],
            Via = [.. span.Via.Union(later.Via)],
        };

    /// <summary>The updates whose states held in the period, and the part of it that the history covers.</summary>
    private (List<UpdateInfo> Updates, DateTimeOffset Start, DateTimeOffset End) Clipped(Moment? from, Moment? to)
    {
        var all = history.Updates(history.First, latest.UpdateNumber);
        var (asked, until) = (from?.TimeIn(latest), to?.TimeIn(latest));
        if (asked > until)
            throw Errors.Invalid("The period ends before it starts. Give a -From that is not after -To.");
        var start = Times.Later(asked, all[0].Time)!.Value;
        var end = Times.Earlier(until, latest.Now)!.Value;
        if (asked < all[0].Time && history.First > 0)
            present.Monitor.Warn($"The history starts at {Times.Text(start)}, so nothing is known of the time before.");
        if (start > end)
        {
            present.Monitor.Warn("The period lies outside the store's history. For a later time, give -At.");
            return ([], start, end);
        }

        var first = from is { IsTime: false } ? from.Resolve(latest) : all.FindLast(update => update.Time <= start)!.Id;
        var last = to is { IsTime: false } ? to.Resolve(latest) : all.FindLast(update => update.Time <= end)!.Id;
        if (
            all.Zip(all.Skip(1))
                .Any(pair => pair.First.Id >= first && pair.First.Id <= last && pair.Second.Id > pair.First.Id + 1)
        )
            present.Monitor.Warn(
                "Updates in the period have been merged, so access that came and went among them is not known."
            );
        return (all.FindAll(update => update.Id >= first && update.Id <= last), start, end);
    }

    /// <summary>The store at each moment of the period at which access may have changed.</summary>
    private IEnumerable<Snapshot> States(List<UpdateInfo> updates, DateTimeOffset start, DateTimeOffset end)
    {
        var time = start;
        foreach (var (index, update) in updates.Index())
        {
            present.Monitor.Report($"Asking after update {update.Id}", 100 * index / updates.Count);
            time = update.Time > time ? update.Time : time;
            var until = index + 1 < updates.Count ? updates[index + 1].Time : end;
            var state = latest.Store.Past.At(latest, update.Id).At(time);
            var readsClock = ReadsClock(state.Catalog);
            yield return state;
            for (var next = NextChange(state, readsClock); next < until; next = NextChange(state, readsClock))
                yield return state = state.At(next);
        }
    }

    private static DateTimeOffset NextChange(Snapshot state, bool readsClock)
    {
        var turningPoint = state.Catalog.Time.Until;
        var midnight = new DateTimeOffset(state.Now.UtcDateTime.Date.AddDays(1));
        return readsClock && midnight < turningPoint ? midnight : turningPoint;
    }

    private bool ReadsClock(Catalog catalog)
    {
        var rule = catalog.Rules.FirstOrDefault(rule =>
            PolicyQuery.AllOf(rule, catalog).Any(query => query.IsVolatile)
        );
        if (rule is not null)
            present.Monitor.Warn(
                $"The rule '{rule.Name}' may read the clock. It was judged at each change and each midnight, UTC, "
                    + "so its spans are exact only to the day."
            );
        return rule is not null;
    }

    private Dictionary<int, AccessDecision> Allowed(
        Snapshot state,
        HashSet<int>? users,
        int? dataset,
        AccessQuestion question
    )
    {
        if (dataset is { } id)
        {
            if (state.Catalog.Datasets.Find(id) is not { } entry)
                return [];
            question = question with { Dataset = entry.Name };
        }
        var decide = new AccessReader(new Access(state, Actor.Owner, present.Monitor, present.Caller)).Deciding(
            question
        );
        return state
            .Catalog.Users.Unordered.Where(user => user.Enabled && users?.Contains(user.Id) != false)
            .Select(user => (user.Id, Decision: decide(user, explainsNo: false)!))
            .Where(each => each.Decision is not null)
            .ToDictionary(each => each.Id, each => each.Decision);
    }

    private int DatasetId(string name) =>
        (
            present.FindDataset(name)
            ?? history.AllVersions<DatasetEntry>().LastOrDefault(dataset => new NameFilter(name).Matches(dataset.Name))
            ?? present.Dataset(name)
        ).Id;

    /// <summary>The ids of all who ever had one of the names.</summary>
    private static HashSet<int> Picked(
        IReadOnlyList<NameFilter> names,
        IEnumerable<UserEntry> past,
        NamedEntries<UserEntry> today
    )
    {
        List<UserEntry> everyone = [.. past, .. today.Unordered];
        foreach (
            var name in names.Where(name => name.Wildcard is null && !everyone.Exists(user => name.Matches(user.Name)))
        )
            throw NamedEntries<UserEntry>.NotFound(name.Text, today.Select(user => user.Name));
        return [.. everyone.Where(user => names.Any(name => name.Matches(user.Name))).Select(user => user.Id)];
    }
}

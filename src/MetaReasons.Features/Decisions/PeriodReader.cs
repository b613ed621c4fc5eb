using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Features.Administration;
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
        question = InFull(question);
        var picked = users is null ? null : Picked(users, history.AllVersions<UserEntry>(), latest.Catalog.Users);
        var datasets = question.Dataset is { } name ? DatasetIds(name) : null;

        List<AccessDecision> spans = [];
        Dictionary<int, AccessDecision> open = [];
        foreach (var state in States(updates, start, end))
        {
            var allowed = Allowed(state, picked, datasets, question);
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

    /// <summary>The question with today's prefixes spelt out, since earlier states may lack them.</summary>
    private AccessQuestion InFull(AccessQuestion question)
    {
        var (subject, predicate, value) = new TermReader(latest.Catalog).Pattern(question.Statement);
        var type = question.Class is { } name
            ? new RestrictionReader(latest.Catalog).Read(new RestrictionInput { Class = [name] }).Class[0]
            : null;
        TermInput? Given(Term? term) => term is null ? null : (TermInput)term;
        return question with
        {
            Class = Given(type is null ? null : Term.Iri(type)),
            Statement = new StatementInput
            {
                Subject = Given(subject),
                Predicate = Given(predicate),
                Object = Given(value),
            },
        };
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
        if (latest.Catalog.Time.Until < until)
            present.Monitor.Warn(
                "The period is cut off at the present, and grants start or expire later. "
                    + "Ask about a later time with -At."
            );
        if (
            latest
                .Store.Audit.Since(start)
                .Exists(line =>
                    line.Kind == AuditKind.HistoryChange && line.Message.StartsWith("Erased", StringComparison.Ordinal)
                )
        )
            present.Monitor.Warn("Statements have been erased from the history, so who could read those is not known.");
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
        List<int>? datasets,
        AccessQuestion question
    )
    {
        var reader = new AccessReader(new Access(state, Actor.Owner, present.Monitor, present.Caller));
        var questions = datasets
            ?.Where(state.Catalog.Datasets.Has)
            .Select(id => question with { Dataset = state.Catalog.Datasets[id].Name })
            ?? [question];
        Dictionary<int, AccessDecision> allowed = [];
        foreach (var decide in questions.Select(reader.Deciding))
        {
            foreach (
                var user in state.Catalog.Users.Unordered.Where(user =>
                    user.Enabled && users?.Contains(user.Id) != false
                )
            )
            {
                var decision = question.ActiveRoles is { } roles
                    ? (Holds(state.Catalog, user, roles) ? decide(user, roles, explainsNo: false) : null)
                    : decide(user, null, explainsNo: false) ?? WithPickedRoles(state.Catalog, user, decide);
                if (decision is not null)
                    allowed.TryAdd(user.Id, decision);
            }
        }
        return allowed;
    }

    private static bool Holds(Catalog catalog, UserEntry user, IReadOnlyList<string> roles) =>
        roles.All(name =>
            catalog.Roles.Find(name.Trim()) is { } role && Actor.Of(catalog, user, null).HeldRoles.Contains(role.Id)
        );

    /// <summary>Whoever could pick a role could use it.</summary>
    private static AccessDecision? WithPickedRoles(Catalog catalog, UserEntry user, AccessReader.Answer decide)
    {
        var actor = Actor.Of(catalog, user, null);
        if (actor.ActiveRoots.Count == user.Roles.Length)
            return null;
        var graph = new RoleGraph(catalog);
        var picks = graph.LargestPicks(actor.HeldRoles)
            ??
            [
                .. actor
                    .HeldRoles.Where(role => graph.LargestPicks(graph.Including([role]))?.Count == 1)
                    .Select(role => new[] { role }),
            ];
        var decision = picks
            .Select(pick => decide(user, catalog.Roles.NamesOf(pick), explainsNo: false))
            .FirstOrDefault(each => each is not null);
        return decision is null
            ? null
            : decision with
            {
                Reason = $"{decision.Reason} That takes picking the role with -ActiveRole.",
            };
    }

    /// <summary>The ids of all the datasets that ever had the name.</summary>
    private List<int> DatasetIds(string name)
    {
        List<DatasetEntry> named =
        [
            .. history.AllVersions<DatasetEntry>().Where(dataset => new NameFilter(name).Matches(dataset.Name)),
        ];
        return [.. (named.Count > 0 ? named : [present.Dataset(name)]).Select(dataset => dataset.Id).Distinct()];
    }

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

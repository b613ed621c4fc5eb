using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.Features.Administration;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Decisions;

/// <summary>Counts what each user sees of each dataset.</summary>
internal sealed class VisibilityReader(Access access)
{
    /// <summary>
    /// One row for each user and dataset, streamed. Without Admin the only user is oneself, and nothing is said of what
    /// is hidden.
    /// </summary>
    /// <param name="visibleOnly">Leaves out the pairs without access, without looking at most of them.</param>
    public IEnumerable<Visibility> Get(
        IReadOnlyList<NameFilter>? users = null,
        IReadOnlyList<NameFilter>? datasets = null,
        IReadOnlyList<string>? activeRoles = null,
        bool visibleOnly = false
    )
    {
        var subjects = new SecurityReader(new UserView(access)).SelectUsers(users);
        var chosen = access.Datasets(datasets);
        var totals =
            access.Actor.IsAdmin && subjects.Count > 0 ? InParallel.Map(chosen, CountAll) : new long?[chosen.Count];
        var candidates = visibleOnly ? new ReadCandidates(access.Snapshot, chosen) : null;
        var accesses = subjects.Select(user => access.For(user, activeRoles));
        return PersonalViews
            .Ahead(accesses, access.Catalog, theirs => [theirs], chosen)
            .SelectMany(
                (theirs, done) =>
                {
                    access.Monitor.Report($"Working out what {theirs.Actor.Name} sees", 100 * done / subjects.Count);
                    access.Monitor.ThrowIfCancelled();
                    var positions = candidates?.For(theirs).Where(i => theirs.HasAccess(chosen[i]))
                        ?? Enumerable.Range(0, chosen.Count);
                    return positions.Select(i => Describe(theirs, chosen[i], totals[i]));
                }
            );
    }

    private Visibility Describe(Access theirs, DatasetEntry dataset, long? total)
    {
        var visible = theirs.Visible(dataset);
        var count = visible.Count(access.Monitor);
        var rules = theirs.Rules(Right.Read, dataset);
        var level = new DatasetAccess(theirs, dataset).Level(total);
        return new Visibility(
            theirs.Actor.Name,
            dataset.Name,
            level >= AccessLevel.Some,
            count,
            count - visible.Base(access.Monitor).Count,
            total - count,
            rules.Count == 0 ? [] : [.. NamesOf(rules)]
        )
        {
            Level = level,
        };
    }

    private long? CountAll(DatasetEntry dataset) =>
        VisibleStatements.Whole(access.Snapshot.Full(dataset)).Count(access.Monitor);

    /// <summary>The rules' names in order. Only an administrator is told of Deny rules.</summary>
    private IEnumerable<string> NamesOf(IEnumerable<RuleEntry> rules) =>
        rules
            .Where(rule => access.Actor.IsAdmin || rule.Effect == Effect.Allow)
            .Select(rule => rule.Name)
            .Order(StringComparer.OrdinalIgnoreCase);
}

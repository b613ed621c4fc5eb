using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Records;

/// <summary>
/// The updates and the lives of statements, which take History. A life is shown only as the user could read it with
/// -At.
/// </summary>
internal sealed class VisibleHistory
{
    private readonly Access present;
    private readonly IHistoryStore history;

    public VisibleHistory(Access access)
    {
        access.Actor.Require(Right.History, "Reading the history");
        present = access.Present ?? access;
        history = access.Snapshot.Store.History;
        AsOf = access.PastSnapshot?.UpdateNumber;
    }

    /// <summary>In a view of the past, the update that it ends with.</summary>
    public long? AsOf { get; }

    /// <summary>
    /// The updates from one to another, both included. Here a number need not be that of a surviving state.
    /// </summary>
    public IEnumerable<UpdateInfo> Updates(Moment? from, Moment? to)
    {
        var first = from?.AsBound(present.Snapshot, isStart: true) ?? 1;
        var last = to?.AsBound(present.Snapshot, isStart: false) ?? long.MaxValue;
        return history.Updates(first, Math.Min(last, present.Snapshot.UpdateNumber)).Select(Masked);
    }

    /// <summary>Null for an update that has not been committed yet.</summary>
    public DateTimeOffset? TimeOf(long update) => history.Updates(update, update).FirstOrDefault()?.Time;

    /// <summary>A user's name, even if they have been removed.</summary>
    public string? UserName(int user) => present.UserName(user);

    /// <summary>Each life of the asserted statements that match a pattern, oldest first.</summary>
    public IEnumerable<(DatasetEntry Dataset, AssertionLife Life)> Lives(
        IReadOnlyList<DatasetEntry> datasets,
        Triple pattern
    )
    {
        var first = history.First;
        var latest = AsOf ?? present.Snapshot.UpdateNumber;
        var lives = datasets.SelectMany(
            dataset => history.Lives(dataset.Id, pattern, latest),
            (dataset, life) => (Dataset: dataset, Life: life)
        );
        return lives
            .GroupBy(each => Math.Max(each.Life.Born, first))
            .OrderBy(born => born.Key)
            .SelectMany(born =>
            {
                present.Monitor.ThrowIfCancelled();
                var then = present.Actor.IsOwner ? null : TimeTravel.To(present, born.Key);

                // A life is one user's assertion, however many traces it has.
                return born.DistinctBy(each => (each.Dataset.Id, each.Life))
                    .Where(each => then is null || MaySee(then, each.Dataset.Id, each.Life));
            });
    }

    private static bool MaySee(Access then, int datasetId, AssertionLife life)
    {
        var dataset = then.Catalog.Datasets[datasetId];
        return then.Visible(dataset).Asserted(then.Monitor).Contains(life.Statement)
            && (life.Owner == then.Actor.Id || then.IsGranted(dataset, life.Statement));
    }

    /// <summary>Without Admin, a user learns only when others wrote, and no update's size.</summary>
    private UpdateInfo Masked(UpdateInfo update)
    {
        if (present.Actor.IsAdmin)
            return update;
        if (update.User == present.Actor.Name)
            return update with { Added = null, Removed = null, Account = null };
        return new UpdateInfo(update.Id, update.Time, null, null, null, null);
    }
}

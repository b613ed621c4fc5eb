using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Core.Storage;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.History;

/// <summary>Reads the history, which takes History. Statements are shown only as the user could read them with -At.</summary>
internal sealed class HistoryReader
{
    private readonly Access access;
    private readonly Store store;
    private readonly long? asOf;

    public HistoryReader(Access access)
    {
        access.Actor.Require(Right.History, "Reading the history");
        this.access = access.Present ?? access;
        store = access.Snapshot.Store;
        asOf = access.AsItWas?.UpdateNumber;
    }

    /// <summary>The updates from one to another, both included. Here a number need not be that of a surviving state.</summary>
    public IEnumerable<UpdateInfo> Updates(Moment? from = null, Moment? to = null) =>
        store.Updates.Between(from?.AsBound(access.Snapshot, isStart: true) ?? 1, Math.Min(to?.AsBound(access.Snapshot, isStart: false) ?? long.MaxValue, access.Snapshot.UpdateNumber))
            .Select(update => access.Actor.IsAdmin ? update
                : update.User == access.Actor.Name ? update with { Added = null, Removed = null }
                : new UpdateInfo(update.Id, update.Time, null, null, null, null));

    /// <summary>In a view of the past, only the names of that state.</summary>
    public IEnumerable<VersionInfo> Versions(IReadOnlyList<NameFilter>? names = null) =>
        from version in NameFilter.Select(names, access.Catalog.Versions, name => access.Catalog.Versions.Find(name.Trim()))
        where version.Update == (asOf ?? version.Update)
        orderby version.Update
        select new VersionInfo(version.Name, version.Update, store.Updates.Between(version.Update, version.Update).FirstOrDefault()?.Time ?? store.Clock.GetUtcNow());

    /// <param name="to">Null for the present.</param>
    /// <param name="includeInferred">Compares inherited and inferred statements too.</param>
    public IEnumerable<StatementChange> Compare(Moment from, Moment? to, IReadOnlyList<NameFilter>? datasets, bool includeInferred)
    {
        var old = TimeTravel.To(access, from);
        var now = to is null ? access : TimeTravel.To(access, to);
        StatementSet Holding(Access side, DatasetEntry? dataset) =>
            dataset is null ? Graph.Empty : includeInferred ? side.Visible(dataset).Statements(access.Monitor) : side.Visible(dataset).Asserted(access.Monitor);
        IEnumerable<StatementChange> Only(Access side, Access other, int id, ChangeKind change)
        {
            var dataset = side.Catalog.Datasets.Find(id);
            var counterpart = other.Catalog.Datasets.Find(id);
            var maker = new StatementMaker(side);
            if (dataset is null || (access.Actor.IsOwner && !includeInferred && counterpart is not null && side.Snapshot.ContentOf(dataset) == other.Snapshot.ContentOf(dataset)))
                return [];
            var ours = Holding(side, dataset);
            var theirs = Holding(other, counterpart);
            var triples = ours is Graph left && theirs is Graph right ? left.Except(right).All() : ours.All().Where(triple => !theirs.Contains(triple));
            return triples.Select(triple => new StatementChange(maker.Make(dataset, side.Visible(dataset), triple), change));
        }
        return TimeTravel.Datasets([now, old], datasets).SelectMany(id => Only(old, now, id, ChangeKind.Removed).Concat(Only(now, old, id, ChangeKind.Added)));
    }

    /// <summary>Each life of the asserted statements that match, oldest first.</summary>
    public IEnumerable<StatementLife> Lives(IReadOnlyList<NameFilter>? datasets, StatementInput filter)
    {
        var maker = new StatementMaker(access);
        return from row in Rows(datasets, filter)
               select new StatementLife(maker.Make(row.Life.Statement, row.Dataset.Name, Origin.Asserted), row.Life.Born, row.Life.Died, NameOf(access, row.Life.Owner));
    }

    public IEnumerable<(DatasetEntry Dataset, StatementRows.Life Life)> Rows(IReadOnlyList<NameFilter>? datasets, StatementInput filter)
    {
        var pattern = new TermReader(access.Catalog).Pattern(filter);
        var terms = access.Snapshot.NewScope();
        var first = store.Updates.First;
        int Id(Term? term) => term is null ? Vocabulary.None : terms.Intern(term);
        var wanted = new Triple(Id(pattern.Subject), Id(pattern.Predicate), Id(pattern.Object));
        var lives = access.Datasets(datasets).SelectMany(dataset => store.Statements.Lives(dataset.Id, wanted, asOf ?? access.Snapshot.UpdateNumber), (dataset, life) => (dataset, life));
        return lives.GroupBy(each => Math.Max(each.life.Born, first)).OrderBy(born => born.Key).SelectMany(born =>
        {
            access.Monitor.ThrowIfCancelled();
            var then = access.Actor.IsOwner ? null : TimeTravel.To(access, born.Key);
            // A life is one user's assertion, however many traces it has.
            return born.DistinctBy(each => (each.dataset.Id, each.life)).Where(each => then is null || MaySee(then, then.Catalog.Datasets[each.dataset.Id], each.life));
        });
    }

    private static bool MaySee(Access then, DatasetEntry dataset, StatementRows.Life life) =>
        then.Visible(dataset).Asserted(then.Monitor).Contains(life.Statement) && (life.Owner == then.Actor.Id || then.IsGranted(dataset, life.Statement));

    /// <summary>A user's name, even if they have been removed.</summary>
    public static string? NameOf(Access access, int user) =>
        user == Actor.Owner.Id ? Actor.OwnerName : (access.Catalog.Users.Find(user) ?? access.Snapshot.Store.Entries.Last(user))?.Name;
}

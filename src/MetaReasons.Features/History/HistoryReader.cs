using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Annotations;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.History;

/// <summary>
/// Reads the history, which takes History. Statements are shown only as the user could read them with -At.
/// </summary>
internal sealed class HistoryReader(UserView asked)
{
    private readonly VisibleHistory past = asked.Past;
    private readonly UserView view = asked.Present;

    /// <inheritdoc cref="VisibleHistory.Updates"/>
    public IEnumerable<UpdateInfo> Updates(Moment? from = null, Moment? to = null)
    {
        var updates = past.Updates(from, to).ToList();
        if (!view.Actor.IsAdmin || updates.Count == 0)
            return updates;
        var lines = view.Admin.AuditSince(DateTimeOffset.MinValue).ToLookup(line => line.Update, line => line.Message);
        var datasets = view.Admin.ChangedDatasets(updates.Min(update => update.Id), updates.Max(update => update.Id));
        string[] OfStatements(long update) =>
            datasets.Contains(update) ? [$"Changed the statements of {Errors.List(datasets[update])}."] : [];

        return updates.Select(update =>
            update with
            {
                Description = Summary([.. OfStatements(update.Id), .. lines[update.Id]]),
            }
        );
    }

    /// <summary>In a view of the past, only the names of that state.</summary>
    public IEnumerable<VersionInfo> Versions(IReadOnlyList<NameFilter>? names = null) =>
        from version in NameFilter.Select(names, view.Catalog.Versions, name => view.Catalog.Versions.Find(name.Trim()))
        where version.Update == (past.AsOf ?? version.Update)
        orderby version.Update
        select new VersionInfo(version.Name, version.Update, past.TimeOf(version.Update) ?? view.Now);

    /// <param name="to">Null for the present.</param>
    /// <param name="includeInferred">Compares inherited and inferred statements too.</param>
    public IEnumerable<StatementChange> Compare(
        Moment from,
        Moment? to,
        IReadOnlyList<NameFilter>? datasets,
        bool includeInferred
    )
    {
        var old = view.At(from);
        var now = to is null ? view : view.At(to);
        return PastDatasets
            .Ids([now, old], datasets)
            .SelectMany(id =>
                OnlyIn(old, now, id, includeInferred, ChangeKind.Removed)
                    .Concat(OnlyIn(now, old, id, includeInferred, ChangeKind.Added))
            );
    }

    /// <summary>
    /// The annotations that came or went, but for those that did so with their statements. Those on resources, literals
    /// and versions belong to no dataset, and count only when none is named.
    /// </summary>
    public IEnumerable<AnnotationChange> CompareAnnotations(
        Moment from,
        Moment? to,
        IReadOnlyList<NameFilter>? datasets
    )
    {
        var old = view.At(from);
        var now = to is null ? view : view.At(to);
        var ids = PastDatasets.Ids([now, old], datasets).ToHashSet();
        IEnumerable<AnnotationChange> OnlyIn(UserView side, UserView other, ChangeKind change)
        {
            bool Counts(AnnotationEntry entry) =>
                entry.Place is { } place
                    ? ids.Contains(place.Dataset)
                        && other.Catalog.Datasets.Find(place.Dataset) is { } dataset
                        && other.Visible(dataset).Asserted(view.Monitor).Contains(place.Statement)
                    : datasets is null;

            return side
                .Notes.Annotations.All()
                .ExceptBy(other.Notes.Annotations.All().Select(NoteIndex.NameOf), NoteIndex.NameOf)
                .Where(Counts)
                .Select(entry => new AnnotationChange(change, new AnnotationReader(side).Describe(entry)));
        }

        return OnlyIn(old, now, ChangeKind.Removed).Concat(OnlyIn(now, old, ChangeKind.Added));
    }

    /// <summary>Each life of the asserted statements that match, oldest first.</summary>
    public IEnumerable<StatementLife> Lives(IReadOnlyList<NameFilter>? datasets, StatementInput filter)
    {
        var maker = view.NewStatementMaker();
        return from row in Rows(datasets, filter)
            let statement = maker.Make(row.Life.Statement, row.Dataset.Name, Origin.Asserted)
            select new StatementLife(statement, row.Life.Born, row.Life.Died, past.UserName(row.Life.Owner));
    }

    public IEnumerable<(DatasetEntry Dataset, AssertionLife Life)> Rows(
        IReadOnlyList<NameFilter>? datasets,
        StatementInput filter
    )
    {
        var (s, p, o) = new TermReader(view.Catalog).Pattern(filter);
        var terms = view.NewScope();
        int Id(Term? term) => term is null ? Vocabulary.None : terms.Intern(term);
        var pattern = new Triple(Id(s), Id(p), Id(o));
        return past.Lives(view.KnownDatasets(datasets), pattern);
    }

    /// <summary>The statements of a dataset that one state has and the other lacks.</summary>
    private static IEnumerable<StatementChange> OnlyIn(
        UserView side,
        UserView other,
        int id,
        bool includeInferred,
        ChangeKind change
    )
    {
        if (side.Catalog.Datasets.Find(id) is not { } dataset)
            return [];
        var counterpart = other.Catalog.Datasets.Find(id);
        if (!includeInferred && counterpart is not null && side.AssertsTheSame(other, dataset))
            return [];

        StatementSet Holding(VisibleStatements visible) =>
            includeInferred ? visible.Statements(side.Monitor) : visible.Asserted(side.Monitor);
        var ours = Holding(side.Visible(dataset));
        var theirs = counterpart is null ? Graph.Empty : Holding(other.Visible(counterpart));
        var triples =
            ours is Graph left && theirs is Graph right
                ? left.Except(right).All()
                : ours.All().Where(triple => !theirs.Contains(triple));
        var maker = side.NewStatementMaker();
        return triples.Select(triple => new StatementChange(
            maker.Make(dataset, side.Visible(dataset), triple),
            change
        ));
    }

    private static string? Summary(List<string> lines)
    {
        const int Shown = 3;
        var rest = lines.Count > Shown ? $" And {lines.Count - Shown} more; see Get-MrAuditEvent." : "";
        return lines.Count == 0 ? null : string.Join(' ', lines.Take(Shown)) + rest;
    }
}

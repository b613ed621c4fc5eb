using MetaReasons.Authorization.Copying;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Traces;

/// <summary>
/// The one way for statements to travel between datasets: packed with their record, and delivered through the checks of
/// any other write.
/// </summary>
internal sealed class Transfers(Update update)
{
    /// <param name="construct">Null for a stored function.</param>
    public TraceFunction Function(string name, string? construct) => TraceFunction.Find(update.View, name, construct);

    /// <summary>A statement that the user can see, to pass to <see cref="Transfer"/>.</summary>
    public Source Take(string datasetName, StatementInput input, bool toMove)
    {
        var view = update.View;
        if (toMove)
        {
            var found = AssertedStatement.Find(view, datasetName, input);
            return new Source(found.Dataset, found.Triple);
        }
        var dataset = view.Dataset(datasetName);
        var (s, p, o) = new TermReader(update.Catalog).Statement(input);
        var terms = update.View.NewScope();
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        var visible = view.Visible(dataset);
        triple = AnySpellingSet.AsSpelledIn(visible.Base(update.Monitor), triple, terms);
        if (visible.Base(update.Monitor).Contains(triple) || visible.Statements(update.Monitor).Contains(triple))
            return new Source(dataset, triple);
        var statement = new Statement(null, s, p, o, null, update.Catalog.PrefixMap);
        throw new MrException(
            ErrorId.MrNotFound,
            $"The dataset '{dataset.Name}' has no statement '{statement}'. Run Get-MrStatement to see what it holds."
        );
    }

    /// <summary>
    /// Asserts the statements, or what the function makes of them all, in the destination. Returns what arrived.
    /// </summary>
    public IReadOnlyList<Statement> Transfer(
        IReadOnlyList<Source> sources,
        string destination,
        TraceFunction? function,
        bool move
    )
    {
        var target = update.View.Dataset(destination);
        var taken = sources
            .GroupBy(source => source.Dataset.Id)
            .Select(group => new Edit(group.First().Dataset)
            {
                Removed = Graph.Of(group.Select(source => source.Statement)),
            })
            .ToList();
        var batch = TransferBatch.Union(
            taken.Select(each =>
                update.View.Packer.Pack(each.Dataset, each.Removed, moved: move ? each.Removed : Graph.Empty)
            )
        );

        var removals = move ? taken : [];
        var arrival = update.Arrivals.With(
            removals.Find(edit => edit.Dataset.Id == target.Id) ?? new Edit(target),
            function is null ? batch : Apply(function, batch)
        );
        update.Apply([.. removals.Where(edit => edit.Dataset.Id != target.Id), arrival]);

        var maker = update.View.NewStatementMaker();
        return [.. arrival.Added.All().Select(triple => maker.Make(target, triple, Origin.Asserted))];
    }

    /// <summary>Every result has the trace f# followed by a choice of all the inputs' traces.</summary>
    public TransferBatch Apply(TraceFunction function, TransferBatch input) =>
        input with
        {
            Parcels = Parcel.Derived(
                function.Name,
                input.Parcels,
                function.Apply(input.Statements, update.Terms, update.Monitor)
            ),
        };

    /// <summary>Asserts a batch; the actor's own step is put before each trace.</summary>
    public void Insert(DatasetEntry dataset, TransferBatch batch) =>
        update.Apply([update.Arrivals.With(new Edit(dataset), batch)]);

    /// <summary>Removes single assertions, and leaves the other traces of their statements.</summary>
    public void Delete(IEnumerable<Tracked> tracked) =>
        update.Apply([.. tracked.GroupBy(each => each.Dataset.Id).Select(RemovalOf)]);

    private static Edit RemovalOf(IEnumerable<Tracked> inOneDataset) =>
        new(inOneDataset.First().Dataset)
        {
            Removed = Graph.Of(inOneDataset.Select(each => each.Statement)),
            OnlyFrom = inOneDataset
                .GroupBy(each => each.By)
                .ToDictionary(by => by.Key, by => Graph.Of(by.Select(each => each.Statement))),
        };

    internal sealed record Source(DatasetEntry Dataset, Triple Statement);
}

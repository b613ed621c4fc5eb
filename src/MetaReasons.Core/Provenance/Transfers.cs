using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Provenance;

/// <summary>Copies and moves statements with their traces, through the checks of any other write.</summary>
internal sealed class Transfers(Update update)
{
    /// <param name="construct">Null for a stored function.</param>
    public TraceFunction Function(string name, string? construct) => TraceFunction.Find(update.Access, name, construct);

    /// <summary>A statement that the user can see, to pass to <see cref="Transfer"/>.</summary>
    public Source Take(string datasetName, StatementInput input, bool toMove)
    {
        var access = update.Access;
        if (toMove)
        {
            var found = History.Notes.Find(access, datasetName, input);
            return new Source(found.Dataset, found.Triple);
        }
        var (dataset, (s, p, o), terms) = (access.Dataset(datasetName), new TermReader(update.Catalog).Statement(input), update.State.NewScope());
        var (triple, sight) = (new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o)), access.Visible(dataset));
        return sight.Base(update.Work).Contains(triple) || sight.Statements(update.Work).Contains(triple)
            ? new Source(dataset, triple)
            : throw new MrException(ErrorId.MrNotFound, $"The dataset '{dataset.Name}' has no statement '{new Statement(null, s, p, o, null, update.Catalog.PrefixMap)}'. Run Get-MrStatement to see what it holds.");
    }

    /// <summary>Asserts the statements, or what the function makes of them all, in the destination. Returns what arrived.</summary>
    public IReadOnlyList<Statement> Transfer(IReadOnlyList<Source> sources, string destination, TraceFunction? function, bool move)
    {
        var (target, reader) = (update.Access.Dataset(destination), new TraceReader(update.Access));
        List<(Triple Statement, StoredTrace Trace)> arriving = [.. sources.SelectMany(source => TracesOf(source, reader), (source, trace) => (source.Statement, trace))];
        if (function is not null)
            arriving = Apply(function, arriving);
        var removals = !move ? [] : sources.GroupBy(source => source.Dataset.Id)
            .Select(group => new Edit(group.First().Dataset) { Removed = Graph.Of(group.Select(source => source.Statement)) }).ToList();
        var insertion = Insertion(target, arriving) with { Removed = removals.Find(edit => edit.Dataset.Id == target.Id)?.Removed ?? Graph.Empty };
        update.Statements.Apply([.. removals.Where(edit => edit.Dataset.Id != target.Id), insertion]);
        var maker = new StatementMaker(update.Access);
        return [.. insertion.Added.All().Select(triple => maker.Make(target, triple, Origin.Asserted))];
    }

    /// <summary>Every result has the trace f# followed by a choice of all the inputs' traces.</summary>
    public List<(Triple Statement, StoredTrace Trace)> Apply(TraceFunction function, IReadOnlyCollection<(Triple Statement, StoredTrace Trace)> inputs)
    {
        var trace = StoredTrace.Applied(function.Name, inputs.Select(input => input.Trace).Distinct());
        return [.. function.Apply(Graph.Of(inputs.Select(input => input.Statement)), update.State.Terms, update.Work).All().Select(made => (made, trace))];
    }

    /// <summary>Asserts statements that arrive with traces; the actor's own step is put before each.</summary>
    public void Insert(DatasetEntry dataset, IReadOnlyCollection<(Triple Statement, StoredTrace Trace)> arriving) => update.Statements.Apply([Insertion(dataset, arriving)]);

    /// <summary>Removes single assertions, and leaves the other traces of their statements.</summary>
    public void Delete(IEnumerable<Tracked> tracked) => update.Statements.Apply(
    [
        .. tracked.GroupBy(each => each.Dataset.Id).Select(group => new Edit(group.First().Dataset)
        {
            Removed = Graph.Of(group.Select(each => each.Statement)),
            OnlyFrom = group.GroupBy(each => each.By).ToDictionary(by => by.Key, by => Graph.Of(by.Select(each => each.Statement))),
        }),
    ]);

    private Edit Insertion(DatasetEntry dataset, IEnumerable<(Triple Statement, StoredTrace Trace)> arriving)
    {
        var byTrace = arriving.GroupBy(each => each.Trace).GroupBy(same => same.Key.Intern(update.State.Terms), same => same.Select(each => each.Statement))
            .ToDictionary(group => group.Key, group => Graph.Of(group.SelectMany(statements => statements)));
        return new Edit(dataset) { Added = Graph.Union([.. byTrace.Values]), Arriving = byTrace };
    }

    /// <summary>An inferred statement has no trace, so its copy gets those of the premises of one proof.</summary>
    private List<StoredTrace> TracesOf(Source source, TraceReader reader)
    {
        update.Work.ThrowIfCancelled();
        IEnumerable<StoredTrace> Of(Triple triple) => reader.Of(source.Dataset, triple).Select(reader.Stored);
        return Of(source.Statement).ToList() is { Count: > 0 } traces
            ? traces
            : [StoredTrace.Applied(TraceFunction.Inferred, new PremiseFinder(update.Access, source.Dataset).Readable(source.Statement).SelectMany(Of))];
    }

    internal sealed record Source(DatasetEntry Dataset, Triple Statement);
}

using System.Collections.Immutable;
using MetaReasons.Authorization.Copying;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.Engine.Traces;
using MetaReasons.Engine.Traces.Processes;
using MetaReasons.Features.Traces;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Processes;

/// <summary>The reduction rules for one agent: what is left of its process, and the values of its variables.</summary>
/// <param name="update">One that acts as the agent.</param>
internal sealed class RunningAgent(Update update, LocationPolicies policies, Process process)
{
    private readonly Dictionary<string, TransferBatch> data = [];
    private ImmutableDictionary<string, DatasetEntry> locations = ImmutableDictionary<string, DatasetEntry>.Empty;
    private Process rest = process;

    public string Name => policies.Agent;

    /// <summary>True if it cannot end here. After a run, that means that a get, del or exists finds nothing.</summary>
    public bool IsWaiting => !MayStop(rest);

    /// <summary>True if its next step may start a loop again.</summary>
    public bool IsAtLoop => MayLoop(rest);

    /// <summary>Equal whenever the agent is at the same place in its process, with the same datasets chosen.</summary>
    public object Position =>
        (
            rest,
            Items.Of<int>([
                .. locations.OrderBy(each => each.Key, StringComparer.Ordinal).Select(each => each.Value.Id),
            ])
        );

    /// <summary>Takes the first step that is possible, from left to right; null if none is.</summary>
    public ProcessStep? Step(int number)
    {
        update.Resume();
        var budget = new SearchBudget(update.Monitor);
        foreach (var (prefix, bound) in NextOperations(rest, locations, budget))
        {
            var done = prefix is Process.Take take ? Take(take, bound, budget) : Insert((Process.Insert)prefix, bound);
            if (done is not var (dataset, statements))
                continue;
            rest = prefix.Next;
            locations = bound;
            return new ProcessStep(
                number,
                Name,
                prefix.Operation.ToString().ToLowerInvariant(),
                dataset.Name,
                prefix.Line,
                statements
            );
        }

        return null;
    }

    private static bool MayStop(Process process) =>
        process switch
        {
            Process.Choice choice => choice.Options.IsEmpty || choice.Options.Any(MayStop),
            Process.Recursion recursion => MayStop(recursion.Body),
            Process.Again again => MayStop(again.Target),
            _ => false,
        };

    private static bool MayLoop(Process process) =>
        process switch
        {
            Process.Choice choice => choice.Options.Any(MayLoop),
            Process.Select select => MayLoop(select.Body),
            _ => process is Process.Again,
        };

    /// <summary>[choose], [rec] and [select]: the operations that could come next, each with its locations.</summary>
    private IEnumerable<(Process.Prefix Prefix, ImmutableDictionary<string, DatasetEntry> Bound)> NextOperations(
        Process process,
        ImmutableDictionary<string, DatasetEntry> bound,
        SearchBudget budget
    )
    {
        budget.Spend(SearchBudget.Location);
        return process switch
        {
            Process.Choice choice => choice.Options.SelectMany(option => NextOperations(option, bound, budget)),
            Process.Recursion recursion => NextOperations(recursion.Body, bound, budget),
            Process.Again again => NextOperations(again.Target, bound, budget),
            Process.Select select => policies
                .Locations.Select(dataset => bound.SetItem(select.Variable, dataset))
                .Where(tried => Suits(select, tried, budget))
                .SelectMany(tried => NextOperations(select.Body, tried, budget)),
            _ => [((Process.Prefix)process, bound)],
        };
    }

    private bool Suits(Process.Select select, ImmutableDictionary<string, DatasetEntry> bound, SearchBudget budget)
    {
        budget.Spend(SearchBudget.Location);
        return select
            .Policy.Where(each => each.IsFor(Name))
            .All(each =>
                policies.WhyNotAllowed(each.Operation, bound[select.Variable].Name, Located(each.Traces, bound)) is null
            );
    }

    private (DatasetEntry, Statement[])? Take(
        Process.Take take,
        ImmutableDictionary<string, DatasetEntry> bound,
        SearchBudget budget
    )
    {
        var dataset = policies.Location(TypeChecker.LocationOf(Located(take.Query.Type, bound))!);
        var reader = update.View.NewTraceReader();
        var terms = update.View.NewScope();
        Func<Tracked, bool> Matching(TracePattern written)
        {
            var pattern = Located(written, bound);
            var known = new Dictionary<Assertor, bool>();
            return tracked =>
            {
                if (!known.TryGetValue(tracked.By, out var matches))
                    known[tracked.By] = matches = reader.Shown(tracked).All(pattern.Matches);
                return matches;
            };
        }

        var matcher = new QueryMatcher(
            [.. reader.Asserted(dataset)],
            term => IdOf(term, bound, terms),
            Matching,
            budget
        );
        if (matcher.Match(take.Query) is not { } found)
            return null;
        var taken = Graph.Of(found.Select(tracked => tracked.Statement));
        data[take.Variable] = update.View.Packer.Pack(
            dataset,
            taken,
            moved: take.Operation == Operation.Del ? taken : Graph.Empty,
            picked: [.. found]
        );
        var statements = Shown(dataset, data[take.Variable]);
        if (take.Operation == Operation.Del)
            update.Transfers.Delete(found);
        return (dataset, statements);
    }

    private (DatasetEntry, Statement[])? Insert(Process.Insert insert, ImmutableDictionary<string, DatasetEntry> bound)
    {
        var dataset = Location(insert.Location, bound);
        var arriving = Evaluate(insert.Data, bound);
        if (!arriving.Statements.IsEmpty)
            update.Transfers.Insert(dataset, arriving);
        return (dataset, Shown(dataset, arriving));
    }

    private TransferBatch Evaluate(DataExpression expression, ImmutableDictionary<string, DatasetEntry> bound)
    {
        int Id(TermText term) => IdOf(term, bound, update.Terms)!.Value;
        return expression switch
        {
            DataExpression.Variable variable => data[variable.Name],
            DataExpression.Fresh { Triple: var (s, p, o) } => TransferBatch.Fresh(
                Graph.Of([new Triple(Id(s), Id(p), Id(o))])
            ),

            // With no input there is no trace to extend, and the result would not have the type that was checked.
            DataExpression.Call call => Evaluate(call.Argument, bound) is { Statements.IsEmpty: false } input
                ? update.Transfers.Apply(policies.Function(call.Function), input)
                : TransferBatch.Empty,
            _ => TransferBatch.Union(((DataExpression.Union)expression).Parts.Select(part => Evaluate(part, bound))),
        };
    }

    private static int? IdOf(TermText term, ImmutableDictionary<string, DatasetEntry> bound, TermSource terms) =>
        term switch
        {
            TermText.Constant constant => terms.Intern(constant.Term),
            TermText.Variable variable when bound.TryGetValue(variable.Name, out var dataset) => terms.Intern(
                Term.Iri(dataset.Iri)
            ),
            _ => null,
        };

    private DatasetEntry Location(string name, ImmutableDictionary<string, DatasetEntry> bound) =>
        bound.GetValueOrDefault(name) ?? policies.Location(name);

    private TracePattern Located(TracePattern pattern, ImmutableDictionary<string, DatasetEntry> bound) =>
        pattern.Renamed(agent => agent, location => Location(location, bound).Name);

    private Statement[] Shown(DatasetEntry dataset, TransferBatch batch)
    {
        var maker = update.View.NewStatementMaker();
        return [.. batch.Statements.All().Select(triple => maker.Make(dataset, triple, Origin.Asserted))];
    }
}

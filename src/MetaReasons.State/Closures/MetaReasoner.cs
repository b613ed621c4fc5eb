using System.Collections.Immutable;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Closures;

/// <summary>A closed meta level.</summary>
/// <param name="Input">The base with what the CONSTRUCT policies added: all that the rules were given.</param>
/// <param name="Runs">The last run of each CONSTRUCT policy, by its text.</param>
internal sealed record MetaClosure(
    Graph Base,
    Graph Input,
    Closure Closure,
    ImmutableDictionary<string, PolicyRun> Runs
)
{
    /// <summary>
    /// The statements that would make two trust values one. The closure keeps the values distinct all the same.
    /// </summary>
    public IReadOnlyList<Triple> Clashes { get; init; } = [];
}

/// <summary>
/// Closes a graph under OWL 2 RL and the CONSTRUCT policies, in turns. Policies are monotone and make no new terms, so
/// this ends.
/// </summary>
/// <param name="keepsDoubtful">True to add what a policy would conclude but for a failed expression.</param>
internal sealed class MetaReasoner(IStoreState state, bool keepsDoubtful = false)
{
    private readonly IStoreServices store = state.Services;
    private readonly TermSource? scratch = state.Scratch;
    private readonly int termCount = state.TermCount;
    private readonly NamedEntries<PolicyEntry> policies = state.Catalog.Policies;

    /// <param name="earlier">A closure to start from.</param>
    public MetaClosure Close(Graph statements, MetaClosure? earlier, ProgressMonitor monitor)
    {
        var terms = scratch ?? store.TermsUpTo(termCount);
        var closed = Saturate(statements, earlier, monitor);
        var values = new TrustValues(closed.Closure, terms);
        if (values.Merged.Count == 0)
            return closed;

        var pairs = values.Pairs;
        var setAside = Graph.Empty;
        while (values.CausesIn(closed.Base) is { IsEmpty: false } causes)
        {
            setAside = setAside.Union(causes);
            closed = Saturate(statements.Except(setAside), null, monitor);
            values = new TrustValues(closed.Closure, terms);
        }
        return closed with { Clashes = [.. values.SecondValues(setAside), .. pairs] };
    }

    private MetaClosure Saturate(Graph statements, MetaClosure? earlier, ProgressMonitor monitor)
    {
        var rules = RuleSets.For(Reasoning.OwlRl);
        var terms = scratch ?? store.TermsUpTo(termCount);
        var constructs = policies.Select(policy => policy.Construct).OfType<string>().ToHashSet();

        // What a policy made may have rested on what has gone, so all of it is taken back and made again.
        if (
            earlier is not null
            && !(earlier.Base.Except(statements).IsEmpty && constructs.IsSupersetOf(earlier.Runs.Keys))
        )
            earlier = new MetaClosure(
                statements,
                statements,
                new ClosedGraph(earlier.Input, earlier.Closure).MovedTo(statements, terms, monitor),
                []
            );

        var (input, closure, runs) = earlier is null
            ? (statements, rules.Close(statements, terms, monitor), [])
            : (earlier.Input, earlier.Closure, earlier.Runs);
        var added = statements.Except(input);
        do
        {
            var seen = closure.Statements;
            if (!added.IsEmpty)
                closure = rules.Extend(closure, input = input.Union(added), added, terms, monitor);
            var news =
                runs.IsEmpty ? Graph.Empty
                : seen is Graph old && closure.Statements is Graph now ? now.Except(old)
                : null;
            added = Graph.Empty;
            foreach (
                var construct in constructs
                    .Where(construct => runs.GetValueOrDefault(construct)?.IsOutdatedBy(news) != false)
                    .ToList()
            )
            {
                var run = PolicyRun.Of(
                    construct,
                    closure.Statements,
                    new TermScope(terms, termCount),
                    store.Limits.PolicyTimeout,
                    monitor
                );
                runs = runs.SetItem(construct, run);
                added = added.Union((keepsDoubtful ? run.Made.Union(run.Doubtful) : run.Made).Except(input));
            }
        } while (!added.IsEmpty);
        return new MetaClosure(statements, input, closure, runs);
    }
}

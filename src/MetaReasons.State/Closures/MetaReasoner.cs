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
/// <param name="datasets">Null to leave the authorizations out.</param>
internal sealed class MetaReasoner(IStoreState state, DatasetClosures? datasets, bool keepsDoubtful)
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

        // Set aside what merged the values, and close again until none are merged.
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
        var constructs = policies
            .Where(policy => datasets is not null || !policy.IsAuthorization)
            .Select(policy => policy.Construct)
            .OfType<string>()
            .ToHashSet();

        // What a policy made may have rested on what has gone, so all of it is taken back and made again.
        if (earlier is not null && !OnlyAddsTo(earlier, statements, constructs))
        {
            var moved = new ClosedGraph(earlier.Input, earlier.Closure).MovedTo(statements, terms, monitor);
            earlier = new MetaClosure(statements, statements, moved, []);
        }

        var input = earlier?.Input ?? statements;
        var closure = earlier?.Closure ?? rules.Close(statements, terms, monitor);
        var runs = earlier?.Runs ?? [];
        var added = statements.Except(input);
        do
        {
            var before = closure.Statements;
            if (!added.IsEmpty)
            {
                input = input.Union(added);
                closure = rules.Extend(closure, input, added, terms, monitor);
            }
            var growth = runs.IsEmpty ? Graph.Empty : Growth(before, closure.Statements);
            var due = constructs
                .Where(construct => !runs.TryGetValue(construct, out var last) || last.IsOutdatedBy(growth))
                .ToList();

            added = Graph.Empty;
            foreach (var construct in due)
            {
                var scope = new TermScope(terms, termCount);
                var run = PolicyRun.Of(
                    construct,
                    closure.Statements,
                    datasets,
                    scope,
                    store.Limits.PolicyTimeout,
                    monitor
                );
                runs = runs.SetItem(construct, run);
                var concluded = keepsDoubtful ? run.Made.Union(run.Doubtful) : run.Made;
                added = added.Union(concluded.Except(input));
            }
        } while (!added.IsEmpty);
        return new MetaClosure(statements, input, closure, runs);
    }

    /// <summary>True if no statement and no policy of the earlier closure has gone.</summary>
    private static bool OnlyAddsTo(MetaClosure earlier, Graph statements, HashSet<string> constructs) =>
        earlier.Base.Except(statements).IsEmpty && constructs.IsSupersetOf(earlier.Runs.Keys);

    /// <summary>The statements that a closure has gained; null unless both sets are plain graphs.</summary>
    private static Graph? Growth(StatementSet before, StatementSet after) =>
        before is Graph old && after is Graph now ? now.Except(old) : null;
}

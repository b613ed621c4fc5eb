using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Expansion;

/// <summary>Looks for a model. Once it has one, it can try further claims on top of it and take them back.</summary>
internal sealed class Search
{
    private readonly KnowledgeBase knowledge;
    private readonly Propagator propagator;
    private readonly Choices choices;
    private readonly SuccessorRule successors;
    private readonly KeyRule keys;
    private readonly bool withIndividuals;
    private readonly Func<(Node, Formula), bool> disjunction;
    private readonly Func<(Node, Formula), bool> maximum;
    private readonly Func<Node, bool> values;

    /// <param name="withIndividuals">False for a search that gives up when it meets one.</param>
    public Search(KnowledgeBase knowledge, bool withIndividuals)
    {
        this.knowledge = knowledge;
        this.withIndividuals = withIndividuals;
        Graph = new CompletionGraph(knowledge);
        propagator = new Propagator(knowledge, Graph);
        choices = new Choices(Graph, propagator);
        successors = new SuccessorRule(knowledge, Graph, propagator);
        keys = new KeyRule(knowledge, Graph, propagator, choices);
        disjunction = new DisjunctionRule(Graph, choices).Apply;
        maximum = new MaximumRule(knowledge, Graph, propagator, choices).Apply;
        values = new ValueRule(knowledge, Graph).Apply;
        if (withIndividuals)
            AddIndividuals();
    }

    public CompletionGraph Graph { get; }

    public bool Run() => Run(floor: 0) == true;

    /// <summary>
    /// Looks on top of this model for one in which the individual, or else a new one, has the formula.
    /// </summary>
    /// <param name="witness">Null if there is none.</param>
    /// <returns>False if it cannot tell, since it met an individual or a guess of the model below.</returns>
    public bool TryAbove(Formula? individual, Formula formula, out Witness? witness)
    {
        var level = choices.Level;
        var mark = Graph.Now;
        try
        {
            var root = Claim(individual, formula);
            var found = Run(level);
            witness = found == true ? Witness.Of(root) : null;
            return found is not null;
        }
        finally
        {
            choices.Forget(level, mark);
        }
    }

    /// <summary>The same in a search of its own, which can always tell.</summary>
    public static Witness? Afresh(KnowledgeBase knowledge, Formula? individual, Formula formula)
    {
        var search = new Search(knowledge, withIndividuals: true);
        var node = search.Claim(individual, formula);
        return search.Run() ? Witness.Of(node) : null;
    }

    private Node Claim(Formula? individual, Formula formula)
    {
        var root = individual is null ? Graph.NewNode(null, false, null) : Graph.RootOf(individual);
        var (node, merges) = root.Current();
        Graph.Add(node, formula, merges);
        return root;
    }

    private void AddIndividuals()
    {
        foreach (var individual in knowledge.Signature.Individuals)
            Graph.RootOf(knowledge.Formulas.Nominal(individual));
        foreach (var (subject, role, target) in knowledge.Edges)
        {
            knowledge.Deadline.Tick();
            propagator.Link(Graph.RootOf(subject), role, Graph.RootOf(target), null);
        }
        foreach (var members in knowledge.Different)
            Graph.Separate(members.Select(Graph.RootOf), null);

        // No model is empty.
        if (Graph.Nodes.Count == 0)
            Graph.NewNode(null, false, null);
    }

    /// <summary>
    /// Applies the rules until there is a model (true) or none can exist (false). Null if it would have to undo one of
    /// the first <paramref name="floor"/> choices.
    /// </summary>
    private bool? Run(int floor)
    {
        while (true)
        {
            knowledge.Deadline.Tick();
            propagator.Run();
            if (!withIndividuals && Graph.HasIndividuals)
                return null;
            if (!Graph.HasClash)
            {
                var didSomething =
                    Graph.Disjunctions.Step(disjunction)
                    || Graph.Maximums.Step(maximum)
                    || Graph.Valued.Step(values)
                    || successors.Apply()
                    || keys.Apply();
                if (!didSomething)
                    return true;
            }
            else if (Graph.ClashCause is { } cause && cause.Level > floor)
            {
                choices.Backjump(cause);
            }
            else
            {
                return Graph.ClashCause is null ? false : null;
            }
        }
    }
}

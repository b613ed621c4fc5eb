using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Datatypes.Solving;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Expansion;

/// <summary>Merges the named individuals that a key makes the same. It runs once every other rule is done.</summary>
internal sealed class KeyRule(KnowledgeBase knowledge, CompletionGraph graph, Propagator propagator, Choices choices)
{
    /// <summary>A value with this many to pick from can be unlike all others.</summary>
    private const int Plenty = 1 << 16;

    /// <summary>Returns true if it merged or guessed anything.</summary>
    public bool Apply() => graph.HasIndividuals && knowledge.Keys.Exists(Apply);

    private bool Apply(Key key)
    {
        var named = Named(key.OfBlankNodes);
        List<Holder> holders =
        [
            .. from each in named
            where MayBeIn(each.Key, key.Class)
            let values = Array.ConvertAll(key.Roles, role => Values(each.Key, role, named))
            where Array.TrueForAll(values, some => some.Count > 0)
            select new Holder(each.Key, each.Value, values),
        ];
        if (holders.Count < 2)
            return false;

        var didSomething = false;
        var sharers = holders.SelectMany(holder => holder.Values[0].Keys, (holder, value) => (holder, value));
        foreach (var group in sharers.GroupBy(each => each.value, each => each.holder))
        {
            foreach (var (first, second) in Items.Pairs([.. group]))
            {
                knowledge.Deadline.Tick();
                if (first.Node.IsGone || second.Node.IsGone || !Agree(first, second, out var cause))
                    continue;
                if (!first.Node.Has(key.Class) || !second.Node.Has(key.Class))
                    return didSomething
                        || GuessOutside(first.Node.Has(key.Class) ? second.Node : first.Node, key.Class);
                cause = Dependency.Union(cause, first.Node.CauseOf(key.Class), second.Node.CauseOf(key.Class));
                propagator.Merge(first.Node, second.Node, cause);
                if (graph.HasClash)
                    return true;
                didSomething = true;
            }
        }

        if (
            !didSomething
            && holders.SelectMany(holder => holder.Values).SelectMany(values => values.Keys).Any(IsUnclear)
        )
            knowledge.Doubt(Translator.Unsupported("a key whose values are not literals of a known datatype").Message);
        return didSomething;
    }

    private static bool IsUnclear(object value) =>
        value is Node { IsData: true } or DataValue { Space: ValueSpace.Unknown };

    /// <summary>A class without a definition holds only where a label has it.</summary>
    private static bool MayBeIn(Node node, Formula type) =>
        type is { Kind: FormulaKind.Atom, Definition: null } ? node.Has(type) : !node.Has(type.Not);

    private static bool Agree(Holder first, Holder second, out Dependency? cause)
    {
        cause = Dependency.Union(first.Cause, second.Cause);
        foreach (var (own, theirs) in first.Values.Zip(second.Values))
        {
            if (own.Keys.FirstOrDefault(theirs.ContainsKey) is not { } shared)
                return false;
            cause = Dependency.Union(cause, own[shared], theirs[shared]);
        }
        return true;
    }

    private bool GuessOutside(Node node, Formula type)
    {
        choices.Assume(node, type.Not);
        return true;
    }

    /// <summary>The nodes that stand for named individuals, each with the choices that made it so.</summary>
    private Dictionary<Node, Dependency?> Named(bool withBlankNodes)
    {
        Dictionary<Node, Dependency?> named = [];
        foreach (var root in graph.Nodes)
        {
            if (root.Name?.Name is not Term term || (term.Kind == TermKind.Blank && !withBlankNodes))
                continue;
            var (node, merges) = root.Current();
            named.TryAdd(node, merges);
        }
        return named;
    }

    /// <summary>The named nodes or the data values that a role leads to, each with its cause.</summary>
    private Dictionary<object, Dependency?> Values(Node node, int role, Dictionary<Node, Dependency?> named)
    {
        Dictionary<object, Dependency?> values = [];
        foreach (
            var (_, target, cause) in node.Edges.Where(edge =>
                !edge.Target.IsGone && knowledge.Roles.IsSub(edge.Role, role)
            )
        )
        {
            if (named.TryGetValue(target, out var merges))
                values.TryAdd(target, Dependency.Union(cause, merges));
            else if (target.IsData && ValueOf(target) is { } value)
                values.TryAdd(value, ValueRule.Causes(target).Aggregate(cause, Dependency.Union));
        }
        return values;
    }

    /// <summary>
    /// The one value that a node can have; null if it can have one of its own; the node if it is unclear.
    /// </summary>
    private object? ValueOf(Node data)
    {
        var ranges = ValueRule.Ranges(data);
        if (ranges.OfType<Concept.OneOf>().FirstOrDefault(listed => listed.Members.Count == 1) is { } only)
            return DataValue.Of(only.Members[0]);
        var values = new ValueChoices(ranges, Plenty, knowledge.Deadline.Monitor);
        if (values.IsAmple)
            return null;
        return values is { IsOpen: false, Certain.Count: 1 } ? values.Certain.Single() : data;
    }

    /// <param name="Values">For each of the key's roles.</param>
    private sealed record Holder(Node Node, Dependency? Cause, Dictionary<object, Dependency?>[] Values);
}

using MetaReasons.Authorization.Rules;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Features.Meta;

/// <summary>
/// Refuses a CONSTRUCT unless it is monotone and makes no new terms. Then policies and rules reach the same fixpoint in
/// any order, and a closure can be continued after an addition.
/// </summary>
internal sealed class ConstructCheck
{
    private const string Absence =
        "its result could shrink when a statement is added. Put the negation in a rule's -DatasetQuery";

    /// <summary>Pairs of variables where the second may get the value of the first.</summary>
    private readonly List<(int From, int To)> flows = [];
    private readonly HashSet<int> computed = [];

    /// <summary>The variables that GRAPH binds to what a dataset holds; null if there is no GRAPH.</summary>
    private HashSet<int>? fromDatasets;

    /// <returns>True for an authorization: a query that reads datasets with GRAPH.</returns>
    public static bool Check(SparqlQuery construct)
    {
        var query = construct.Algebra;
        var check = new ConstructCheck();
        RefuseCurrentUser(construct.Iris);
        if (query.From is not null)
            throw Refused("FROM", "its default graph is the meta level. Read a dataset with GRAPH");
        check.Walk(query.Body);
        int[] slots = [.. query.Template.SelectMany(triple => triple.InScope)];
        if (!slots.All(query.Symbols.IsNamed))
            throw Refused("a blank node in its template", "each run would make a new one. Name it with an IRI");
        var computedSlots = check.Reached(check.computed).Intersect(slots).ToList();
        if (computedSlots is [var slot, ..])
            throw Refused(
                $"the computed value ?{query.Symbols.NameOf(slot)} in its template",
                "new values could feed each other without end. Test the value in a FILTER, and conclude a constant"
            );
        if (check.fromDatasets is not { } contents)
            return false;

        if (check.Reached(contents).Intersect(slots).ToList() is [var copied, ..])
            throw Refused(
                $"the value ?{query.Symbols.NameOf(copied)} of a dataset in its template",
                "whoever writes data could then write to the meta level. Conclude a constant about the graph"
            );
        if (construct.Iris.Any(iri => iri is AtomVocabulary.Graph or MetaTerms.Core + DatasetEntry.MetaName))
            throw Refused("mr:provenance or mr:meta", "its GRAPH reads datasets only. Use a rule's scope");
        return true;
    }

    public static void RefuseCurrentUser(IEnumerable<string> iris)
    {
        if (iris.Contains(PolicyQuery.CurrentUser))
            throw Refused(
                "mr:currentUser",
                "it holds for everyone alike. Name the user in a rule's -DatasetWhere or -DatasetQuery"
            );
    }

    /// <summary>The variables that may get the value of one of these, directly or through others.</summary>
    private IReadOnlyCollection<int> Reached(HashSet<int> sources)
    {
        var next = flows.ToLookup(flow => flow.From, flow => flow.To);
        return Hierarchy.Above(sources, slot => next[slot]);
    }

    private void Walk(Selection selection)
    {
        if (selection.IsGrouped || selection.Having.Length > 0)
            throw Refused(
                "an aggregate, GROUP BY or HAVING",
                "its result could change when a statement is added. Count in a rule's -DatasetQuery"
            );
        if (selection.IsSliced)
            throw Refused("LIMIT or OFFSET", "its result could change when a statement is added. Leave it out");
        Walk(selection.Where, selection.Where);
        foreach (var assignment in selection.Computed)
            Walk(new BindPattern(assignment), selection.Where);
    }

    private void Walk(Pattern pattern, Pattern around)
    {
        switch (pattern)
        {
            case TriplePattern or ValuesPattern:
                break;
            case PathPattern path:
                // A path of length zero hands a value from one end to the other.
                flows.AddRange(path.InScope.SelectMany(_ => path.InScope, (from, to) => (from, to)));
                break;
            case GroupPattern group:
                foreach (var step in group.Steps)
                    Walk(step, group);
                foreach (var filter in group.Filters)
                    Walk(filter, group, isPositive: true);
                break;
            case UnionPattern union:
                foreach (var branch in union.Branches)
                    Walk(branch, branch);
                break;
            case SubqueryPattern subquery:
                Walk(subquery.Selection);
                break;
            case BindPattern { Assignment: var (expression, slot) }:
                Walk(expression, around, isPositive: false);
                Assign(expression, slot);
                break;
            case GraphPattern graph:
                Walk(graph.Body, graph.Body);
                (fromDatasets ??= []).UnionWith(graph.Body.InScope.Except(QueryTerm.Variables(graph.Name)));
                break;
            default:
                throw Refused(pattern is OptionalPattern ? "OPTIONAL" : "MINUS", Absence);
        }
    }

    private void Assign(Expression expression, int slot)
    {
        if (expression is Call { Name: "IF", Arguments: [_, var then, var otherwise] })
        {
            Assign(then, slot);
            Assign(otherwise, slot);
        }
        else if (expression is NodeExpression)
            flows.AddRange(expression.Variables.Select(from => (from, slot)));
        else
            computed.Add(slot);
    }

    /// <param name="isPositive">True if only AND and OR stand between it and its FILTER.</param>
    private void Walk(Expression expression, Pattern around, bool isPositive)
    {
        switch (expression)
        {
            case Exists { Negated: false } exists when isPositive:
                Walk(exists.Pattern, exists.Pattern);
                break;
            case Exists:
                throw Refused("NOT EXISTS, or EXISTS under anything but && and ||", Absence);
            case Call { Name: "BOUND" }:
                throw Refused("BOUND", "it asks what is missing. Put the negation in a rule's -DatasetQuery");
            case Call { Name: "COALESCE" } when !expression.Variables.IsSubsetOf(around.Certain):
                throw Refused(
                    "COALESCE over a variable that may be unbound",
                    "it asks what is missing. Put the default in a rule's -DatasetQuery"
                );
            case Call { Name: "NOW" or "RAND" or "UUID" or "STRUUID" or "BNODE" } call:
                throw Refused(call.Name, "it gives another value at each run. Use it in a rule's -DatasetQuery");
            case Call { Name: ['<', _, _, ..], Function: null } call:
                throw Refused(call.Name, "there is no such function. Check its spelling");
            case Call call:
                foreach (var argument in call.Arguments)
                    Walk(argument, around, isPositive && call.Name is "&&" or "||");
                break;
            case Arithmetic arithmetic:
                foreach (var operand in arithmetic.Operands)
                    Walk(operand, around, isPositive: false);
                break;
        }
    }

    private static MrException Refused(string part, string reason) =>
        new(ErrorId.MrUnsupported, $"A policy cannot use {part}: {reason}.");
}

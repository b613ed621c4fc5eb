using MetaReasons.Authorization.Rules;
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

    public static void Check(SparqlQuery construct)
    {
        var query = construct.Algebra;
        var check = new ConstructCheck();
        RefuseCurrentUser(construct.Iris);
        if (query.From is not null)
            throw Refused(
                "FROM",
                "a policy reads the meta level alone. Record what it needs there, or use a rule's -DatasetQuery"
            );
        check.Walk(query.Body);
        int[] slots = [.. query.Template.SelectMany(triple => triple.InScope)];
        if (!slots.All(query.Symbols.IsNamed))
            throw Refused("a blank node in its template", "each run would make a new one. Name it with an IRI");
        var computedSlots = check.Computed().Intersect(slots).ToList();
        if (computedSlots is [var slot, ..])
            throw Refused(
                $"the computed value ?{query.Symbols.NameOf(slot)} in its template",
                "new values could feed each other without end. Test the value in a FILTER, and conclude a constant"
            );
    }

    public static void RefuseCurrentUser(IEnumerable<string> iris)
    {
        if (iris.Contains(PolicyQuery.CurrentUser))
            throw Refused(
                "mr:currentUser",
                "it holds for everyone alike. Name the user in a rule's -DatasetWhere or -DatasetQuery"
            );
    }

    /// <summary>The variables that may hold a computed value, directly or through other variables.</summary>
    private HashSet<int> Computed()
    {
        var next = flows.ToLookup(flow => flow.From, flow => flow.To);
        var waiting = new Stack<int>(computed);
        while (waiting.TryPop(out var slot))
        {
            foreach (var receiver in next[slot])
            {
                if (computed.Add(receiver))
                    waiting.Push(receiver);
            }
        }
        return computed;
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
            case GraphPattern:
                throw Refused(
                    "GRAPH",
                    "a policy reads the meta level alone. Record what it needs there, or use a rule's -DatasetQuery"
                );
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

namespace MetaReasons.Syntax.Sparql.Algebra;

internal sealed class TriplePattern : Pattern
{
    public TriplePattern(QueryTerm s, QueryTerm p, QueryTerm o)
    {
        S = s;
        P = p;
        O = o;
        Binds(QueryTerm.Variables(s, p, o), always: true);
    }

    public QueryTerm S { get; }

    public QueryTerm P { get; }

    public QueryTerm O { get; }
}

/// <summary>
/// A property path between two terms. It is kept in both directions, so that a join can start at either end.
/// </summary>
internal sealed class PathPattern : Pattern
{
    public PathPattern(QueryTerm s, PropertyPath path, QueryTerm o)
    {
        S = s;
        Forward = path;
        Backward = path.Inverse();
        O = o;
        Binds(QueryTerm.Variables(s, o), always: true);
    }

    public QueryTerm S { get; }

    public PropertyPath Forward { get; }

    public PropertyPath Backward { get; }

    public QueryTerm O { get; }
}

internal sealed class UnionPattern : Pattern
{
    public UnionPattern(GroupPattern[] branches)
    {
        Branches = branches;
        Certain.UnionWith(branches[0].Certain);
        foreach (var branch in branches)
        {
            Includes(branch, always: false);
            Certain.IntersectWith(branch.Certain);
        }
    }

    public GroupPattern[] Branches { get; }
}

/// <summary>GRAPH, with a variable or an IRI as its name.</summary>
internal sealed class GraphPattern : Pattern
{
    public GraphPattern(QueryTerm name, GroupPattern body)
    {
        Name = name;
        Body = body;
        Binds(QueryTerm.Variables(name), always: true);
        Includes(body, always: true);
    }

    public QueryTerm Name { get; }

    public GroupPattern Body { get; }
}

/// <summary>VALUES: a table with one column for each slot.</summary>
internal sealed class ValuesPattern : Pattern
{
    public ValuesPattern(int[] slots, List<QueryTerm?[]> rows)
    {
        Slots = slots;
        Rows = rows;
        Binds(slots, always: false);
        Binds(slots.Where((_, column) => rows.All(row => row[column] is not null)), always: true);
    }

    public int[] Slots { get; }

    /// <summary>Null stands for UNDEF.</summary>
    public IReadOnlyList<QueryTerm?[]> Rows { get; }
}

internal sealed class SubqueryPattern : Pattern
{
    public SubqueryPattern(Selection selection)
    {
        Selection = selection;
        Binds(selection.Projection, always: false);
        Binds(selection.Projection.Where(selection.Where.Certain.Contains), always: true);
    }

    public Selection Selection { get; }
}

internal sealed class OptionalPattern : Pattern
{
    /// <param name="conditions">
    /// The filters written directly in the OPTIONAL, which also see what stands before it.
    /// </param>
    public OptionalPattern(GroupPattern body, Expression[] conditions)
    {
        Body = body;
        Conditions = conditions;
        Includes(body, always: false);
        Array.ForEach(conditions, Reads);
    }

    public GroupPattern Body { get; }

    public Expression[] Conditions { get; }

    public override bool Commutes => false;
}

internal sealed class MinusPattern : Pattern
{
    public MinusPattern(GroupPattern body, IReadOnlySet<int> before)
    {
        Body = body;
        Shared = [.. body.InScope.Where(before.Contains)];
        Mentioned.UnionWith(body.Mentioned);
    }

    public GroupPattern Body { get; }

    /// <summary>The variables in scope on both sides.</summary>
    public int[] Shared { get; }

    public override bool Commutes => false;
}

internal sealed class BindPattern : Pattern
{
    public BindPattern(Assignment assignment)
    {
        Assignment = assignment;
        Binds([assignment.Slot], always: false);
        Reads(assignment.Expression);
    }

    public Assignment Assignment { get; }

    public override bool Commutes => false;
}

namespace MetaReasons.Syntax.Sparql.Algebra;

/// <summary>What stands between braces: steps that apply in order, and filters over their result.</summary>
internal sealed class GroupPattern : Pattern
{
    public GroupPattern(Pattern[] steps, Expression[] filters)
    {
        Steps = steps;
        Filters = filters;
        HashSet<int> sensitive = [];
        foreach (var step in steps)
        {
            if (!step.Commutes)
                sensitive.UnionWith(step.Mentioned.Where(slot => !Certain.Contains(slot)));
            Includes(step, always: true);
        }
        foreach (var filter in filters)
        {
            sensitive.UnionWith(filter.Variables.Where(slot => !Certain.Contains(slot)));
            Reads(filter);
        }
        Sensitive = [.. sensitive];
    }

    public Pattern[] Steps { get; }

    public Expression[] Filters { get; }

    /// <summary>
    /// The variables that are read where they may be unbound. SPARQL evaluates from the inside out, so a value
    /// from outside may be passed in for any variable but these.
    /// </summary>
    public int[] Sensitive { get; }
}

namespace MetaReasons.Syntax.Sparql.Algebra;

/// <summary>A graph pattern, with the facts about its variables that decide how it may be joined.</summary>
internal abstract class Pattern
{
    /// <summary>The variables that every solution binds.</summary>
    public HashSet<int> Certain { get; } = [];

    /// <summary>The variables that a solution may bind.</summary>
    public HashSet<int> InScope { get; } = [];

    /// <summary>The variables that are in scope, or are read by an expression or a MINUS.</summary>
    public HashSet<int> Mentioned { get; } = [];

    public bool IsVolatile { get; protected set; }

    /// <summary>False for OPTIONAL, MINUS and BIND, whose meaning depends on what stands before them.</summary>
    public virtual bool Commutes => true;

    protected void Binds(IEnumerable<int> slots, bool always)
    {
        foreach (var slot in slots)
        {
            InScope.Add(slot);
            Mentioned.Add(slot);
            if (always)
                Certain.Add(slot);
        }
    }

    protected void Reads(Expression expression)
    {
        Mentioned.UnionWith(expression.Variables);
        IsVolatile |= expression.IsVolatile;
    }

    protected void Includes(Pattern part, bool always)
    {
        InScope.UnionWith(part.InScope);
        Mentioned.UnionWith(part.Mentioned);
        IsVolatile |= part.IsVolatile;
        if (always)
            Certain.UnionWith(part.Certain);
    }
}

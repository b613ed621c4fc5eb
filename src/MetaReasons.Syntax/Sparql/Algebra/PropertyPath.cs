namespace MetaReasons.Syntax.Sparql.Algebra;

/// <summary>A property path. Inversion is pushed down to single steps.</summary>
internal abstract record PropertyPath
{
    public abstract PropertyPath Inverse();
}

internal sealed record LinkPath(QueryTerm Predicate, bool Backward) : PropertyPath
{
    public override PropertyPath Inverse() => this with { Backward = !Backward };
}

internal sealed record NegatedPath(QueryTerm[] Excluded, bool Backward) : PropertyPath
{
    public override PropertyPath Inverse() => this with { Backward = !Backward };
}

internal sealed record SequencePath(PropertyPath[] Parts) : PropertyPath
{
    public override PropertyPath Inverse() => new SequencePath([.. Parts.Select(part => part.Inverse()).Reverse()]);
}

internal sealed record AlternativePath(PropertyPath[] Parts) : PropertyPath
{
    public override PropertyPath Inverse() => new AlternativePath([.. Parts.Select(part => part.Inverse())]);
}

/// <summary><c>?</c> allows zero steps, <c>+</c> many, and <c>*</c> both.</summary>
internal sealed record RepeatedPath(PropertyPath Step, bool Zero, bool Many) : PropertyPath
{
    public override PropertyPath Inverse() => this with { Step = Step.Inverse() };
}

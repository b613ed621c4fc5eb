namespace MetaReasons.Engine.Traces.Processes;

internal sealed record TripleText(TermText Subject, TermText Predicate, TermText Object);

internal abstract record TermText
{
    internal sealed record Variable(string Name) : TermText;

    internal sealed record Constant(Term Term) : TermText;
}

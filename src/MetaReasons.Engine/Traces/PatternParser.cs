namespace MetaReasons.Engine.Traces;

/// <summary>
/// Reads one pattern and stops at what follows it. Repetition binds tightest, then concatenation, then choice.
/// </summary>
/// <param name="variable">Inside a process, reads a location variable if one comes next.</param>
internal sealed class PatternParser(Scanner scanner, Func<string?>? variable = null)
{
    public PatternNode Pattern()
    {
        List<PatternNode> options = [Sequence()];
        while (scanner.Take("|", "∨"))
            options.Add(Sequence());
        return PatternNode.OneOf(options);
    }

    private PatternNode Sequence()
    {
        List<PatternNode> parts = [Repetition()];
        while (scanner.Take(".", "·", "⋅"))
            parts.Add(Repetition());
        return PatternNode.InSequence(parts);
    }

    private PatternNode Repetition()
    {
        var node = Primary();
        while (scanner.Take("*", "∗"))
        {
            if (node is not (PatternNode.Repeat or PatternNode.Sequence { Parts.IsEmpty: true }))
                node = new PatternNode.Repeat(node);
        }
        return node;
    }

    private PatternNode Primary()
    {
        if (scanner.Take("("))
        {
            var inner = WhereWho() ?? scanner.Nested(Pattern);
            scanner.Expect(")");
            return inner;
        }

        var start = scanner.Position;
        if (TakeName(Scanner.IsWordPart, out var function) && scanner.TakeAdjacent("#"))
            return new PatternNode.Step(true, new TraceStep(null, null, function));
        scanner.Position = start;
        if (scanner.Take("⊤") || scanner.TakeKeyword("any"))
            return PatternNode.Any;
        return scanner.TakeKeyword("empty", "ε", "ϵ")
            ? PatternNode.Empty
            : throw scanner.Expected("(agent, dataset), function#, any or empty");
    }

    private PatternNode.Step? WhereWho()
    {
        var start = scanner.Position;
        if (TakeName(Scanner.IsNamePart, out var agent) && scanner.Take(","))
        {
            var location = variable?.Invoke();
            return location is not null || TakeName(Scanner.IsNamePart, out location)
                ? new PatternNode.Step(false, new TraceStep(agent, location, null))
                : throw scanner.Expected("a dataset or ?");
        }

        scanner.Position = start;
        return null;
    }

    /// <summary>Takes a name, or the wildcard, which gives a null name.</summary>
    private bool TakeName(Func<char, bool> isPart, out string? name)
    {
        name = null;
        if (scanner.Take("?", "⊥"))
            return true;
        name = scanner.Name(isPart);
        return name is not null;
    }
}

using System.Collections.Immutable;

namespace MetaReasons.Engine.Traces.Processes;

/// <summary>
/// The variables that are bound at one place in the text of a process. Case matters in their names, so rec X and get(Q,
/// x) go together.
/// </summary>
internal sealed record Scope(Scanner Scanner)
{
    private ImmutableDictionary<string, object> Bound { get; init; } = ImmutableDictionary<string, object>.Empty;

    public IEnumerable<string> QueryVariables =>
        Bound.Values.OfType<TermText.Variable>().Select(variable => variable.Name);

    /// <summary>Reads the name of a new variable, and binds it to what it means.</summary>
    /// <param name="sign">What its name starts with.</param>
    public Scope Bind<T>(string sign, Func<string, T> meaning, out T value)
        where T : notnull
    {
        var start = Scanner.Skip();
        var name = Read(sign) ?? throw Scanner.Expected($"a variable such as {sign}x");

        // Patterns ignore case, and would take ?a and ?A for the same location.
        if (Bound.ContainsKey(sign + name) || (sign != "" && Bound.Keys.Contains(sign + name, TraceStep.Names)))
            throw Scanner.Error(start, $"The variable {sign}{name} is bound already. Choose another name.");
        value = meaning(name);
        return this with { Bound = Bound.Add(sign + name, value) };
    }

    /// <summary>Reads a variable, and gives its meaning. Null if none comes next.</summary>
    /// <param name="binder">What binds such a variable, for the error.</param>
    public T? Use<T>(string sign, string binder)
        where T : class
    {
        var start = Scanner.Skip();
        if (Read(sign) is not { } name)
            return null;
        if (Bound.GetValueOrDefault(sign + name) is T meaning)
            return meaning;
        throw Scanner.Error(
            start,
            $"The name {sign}{name} is not bound by {binder}. Check its spelling, or bind it first."
        );
    }

    public string? UseLocationVariable()
    {
        if (Use<TermText.Variable>("?", "an exists with a Loc policy") is not { } variable)
            return null;
        if (LocationVariable.Is(variable.Name))
            return variable.Name;
        throw Scanner.Error(
            Scanner.Position - 1,
            "A variable of a query cannot stand for a dataset. Bind it before the operation, with exists ?a : Loc(...)."
        );
    }

    private string? Read(string sign)
    {
        var start = Scanner.Position;
        if (
            Scanner.TakeAdjacent(sign)
            && Scanner.Adjacent(Scanner.IsWordPart) is { Length: > 0 } name
            && char.IsLetter(name[0])
        )
            return name;
        Scanner.Position = start;
        return null;
    }
}

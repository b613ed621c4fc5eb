namespace MetaReasons.Syntax.Sparql.Algebra;

/// <summary>Numbers the variables and constants of a query, which keeps it apart from any term table.</summary>
internal sealed class Symbols
{
    private readonly List<string?> names = [];
    private readonly Dictionary<string, int> slots = [];
    private readonly List<Term> constants = [];

    /// <summary>The length of a row.</summary>
    public int Width => names.Count;

    public IReadOnlyList<Term> Constants => constants;

    /// <summary>True if the query calls STRLANG.</summary>
    public bool MakesLanguageTags { get; set; }

    public QueryTerm Variable(string name)
    {
        if (slots.TryAdd(name, names.Count))
            names.Add(name);
        return new QueryTerm(slots[name]);
    }

    /// <summary>A variable without a name: a blank node, an aggregate or a group key.</summary>
    public QueryTerm Hidden()
    {
        names.Add(null);
        return new QueryTerm(names.Count - 1);
    }

    public QueryTerm Constant(Term term)
    {
        constants.Add(term);
        return new QueryTerm(~(constants.Count - 1));
    }

    public bool IsNamed(int slot) => names[slot] is not null;

    public string NameOf(int slot) => names[slot]!;

    public bool TryFind(string name, out int slot) => slots.TryGetValue(name, out slot);
}

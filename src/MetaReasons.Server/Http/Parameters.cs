namespace MetaReasons.Server.Http;

/// <summary>The parameters of a request, from its address and its form.</summary>
internal sealed class Parameters(IEnumerable<(string Name, string Value)> pairs)
{
    private readonly ILookup<string, string> given = pairs.ToLookup(pair => pair.Name, pair => pair.Value);

    public IEnumerable<string> this[string name] => given[name];

    /// <summary>The roles to make active; null for the default ones.</summary>
    public IReadOnlyList<string>? Roles => Has("role") ? [.. given["role"]] : null;

    public bool Has(string name) => given.Contains(name);

    /// <summary>True if there are no parameters but these.</summary>
    public bool AreAmong(params string[] names) => given.All(each => names.Contains(each.Key));

    public string? One(string name) =>
        given[name].Count() > 1
            ? throw HttpException.Bad($"The parameter '{name}' is repeated. Give it once.")
            : given[name].FirstOrDefault();

    public bool IsOn(string name) =>
        One(name)?.ToLowerInvariant() switch
        {
            null or "false" or "0" => false,
            "" or "true" or "1" => true,
            _ => throw HttpException.Bad($"The parameter '{name}' is neither true nor false. Give one of the two."),
        };
}

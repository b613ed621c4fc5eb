namespace MetaReasons.Features.Configuration;

/// <summary>A setting's value, a text or a list of texts, with where it stands in its file.</summary>
internal sealed record Setting(IReadOnlyList<string> Values, bool IsList, (int Line, int Column) At = default)
{
    public override string ToString() => IsList ? $"[{string.Join(", ", Values)}]" : Values[0];
}

/// <summary>One named thing of a configuration. A setting that has its default is left out.</summary>
internal sealed record ConfigurationItem(string Name, (int Line, int Column) At = default)
{
    public OrderedDictionary<string, Setting> Settings { get; } = [];

    public string? this[string key] => Settings.GetValueOrDefault(key)?.Values[0];

    public IReadOnlyList<string> List(string key) => Settings.GetValueOrDefault(key)?.Values ?? [];

    public ConfigurationItem With(string key, object? value)
    {
        if (value is IEnumerable<string> items)
        {
            if (items.ToList() is { Count: > 0 } list)
                Settings[key] = new Setting(list, IsList: true);
        }
        else if (value is not null)
        {
            var text = value switch
            {
                true => "true",
                false => "false",
                _ => $"{value}",
            };
            Settings[key] = new Setting([text], IsList: false);
        }
        return this;
    }
}

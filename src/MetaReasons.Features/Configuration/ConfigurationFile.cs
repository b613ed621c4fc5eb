namespace MetaReasons.Features.Configuration;

/// <summary>Everything in a store but its data, history and passwords, as names and text.</summary>
/// <param name="Path">Where it was read from, for errors.</param>
internal sealed record ConfigurationFile(string? Namespace, string? Path = null)
{
    public const int NewestFormat = 2;

    private readonly Dictionary<ConfigurationSection, List<ConfigurationItem>> items =
        ConfigurationSection.All.ToDictionary(section => section, _ => new List<ConfigurationItem>());

    /// <summary>
    /// The format that its file states, or else the oldest that can hold it, so that a file under version control
    /// changes no more than it must.
    /// </summary>
    public int Format
    {
        get => field > 0 ? field : OldestSufficientFormat();
        init;
    }

    public List<ConfigurationItem> this[ConfigurationSection section] => items[section];

    /// <summary>What turns this configuration into <paramref name="after"/>.</summary>
    public IEnumerable<ConfigurationChange> ChangesTo(ConfigurationFile after)
    {
        if (Namespace != after.Namespace)
            yield return new ConfigurationChange(
                "Change",
                ConfigurationSection.Prefixes.Kind,
                "",
                $"namespace: {Namespace} -> {after.Namespace}"
            );
        foreach (var section in ConfigurationSection.All)
        {
            var old = this[section].ToDictionary(item => item.Name);
            var now = after[section].ToDictionary(item => item.Name);
            foreach (var name in now.Keys.Union(old.Keys))
            {
                var was = old.GetValueOrDefault(name)?.Settings;
                var becomes = now.GetValueOrDefault(name)?.Settings;

                // A synced user or role is only no longer listed.
                if (becomes is null && was!.ContainsKey("source"))
                    becomes = new(was.Where(setting => setting.Key is "iri" or "source" or "sourceId"));
                var detail = string.Join("; ", Differences(was, becomes));
                if (was is null || becomes is null || detail.Length > 0)
                    yield return new ConfigurationChange(
                        ActionOf(was is not null, becomes is not null),
                        section.Kind,
                        name,
                        detail
                    );
            }
        }
    }

    private static IEnumerable<string> Differences(
        OrderedDictionary<string, Setting>? was,
        OrderedDictionary<string, Setting>? becomes
    ) =>
        from key in becomes?.Keys.Union(was?.Keys ?? Enumerable.Empty<string>()) ?? []
        let old = was?.GetValueOrDefault(key)?.ToString()
        let now = becomes!.GetValueOrDefault(key)?.ToString()
        where old != now
        select was is null ? $"{key}: {now}" : $"{key}: {old ?? "(default)"} -> {now ?? "(default)"}";

    private static string ActionOf(bool existed, bool exists)
    {
        if (!existed)
            return "Add";
        return exists ? "Change" : "Remove";
    }

    private int OldestSufficientFormat() =>
        ConfigurationSection
            .All.Where(section => items[section].Count > 0)
            .Select(section => section.Since)
            .Concat(
                items
                    .Values.SelectMany(list => list)
                    .SelectMany(item => item.Settings.Keys)
                    .Select(ConfigurationSection.FormatOf)
            )
            .Append(1)
            .Max();
}

using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Configuration;

/// <summary>Reads the values of a configuration's items, and gives every error the line of its item.</summary>
internal sealed class ItemReader(ConfigurationFile file)
{
    public HashSet<string> Names(ConfigurationSection section) =>
        file[section]
            .Select(item => item.Name)
            .ToHashSet(
                section == ConfigurationSection.Prefixes ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
            );

    public void Each(ConfigurationSection section, Action<ConfigurationItem> apply)
    {
        foreach (var item in file[section])
        {
            try
            {
                apply(item);
            }
            catch (MrException cause) when ((cause as MrSyntaxException)?.File is null)
            {
                throw cause is MrSyntaxException
                    ? new MrSyntaxException(
                        file.Path,
                        item.At.Line,
                        item.At.Column,
                        $"in the text of '{item.Name}'. {cause.Message}",
                        cause
                    )
                    : new MrException(cause.Id, $"At line {item.At.Line} of {file.Path}: {cause.Message}", cause);
            }
        }
    }

    public string Required(ConfigurationItem item, string key) =>
        item[key]
        ?? throw new MrSyntaxException(
            file.Path,
            item.At.Line,
            item.At.Column,
            $"'{item.Name}' has no {key}. Give it one."
        );

    public static TermInput Iri(ConfigurationItem item, Catalog catalog) =>
        item["iri"] ?? (TermInput)Term.Iri(State.Input.Names.IriOf(catalog, item.Name));

    /// <summary>A text of format 2. Empty takes the store's away; a file of format 1 leaves it.</summary>
    public string? Text(ConfigurationItem item, string key) => item[key] ?? (file.Format > 1 ? "" : null);

    /// <summary>The same for a start or an expiry.</summary>
    public TimeInput? Time(ConfigurationItem item, string key)
    {
        if (item[key] is not { } text)
            return file.Format > 1 ? TimeInput.Never : null;
        return TimeInput.TryRead(text) ?? throw Bad(item, key, "Write a time such as 2027-03-31 or 2027-03-31T18:00Z.");
    }

    public bool? Flag(ConfigurationItem item, string key) =>
        item[key]?.ToLowerInvariant() switch
        {
            null => null,
            "true" or "yes" => true,
            "false" or "no" => false,
            _ => throw Bad(item, key, "Write true or false."),
        };

    public T? Choice<T>(ConfigurationItem item, string key)
        where T : struct, Enum => Choices<T>(item, key) is [var only] ? only : null;

    public List<T> Choices<T>(ConfigurationItem item, string key)
        where T : struct, Enum => [.. item.List(key).Select(text => ParseChoice<T>(item, key, text))];

    public MrSyntaxException Bad(ConfigurationItem item, string key, string remedy) =>
        new(
            file.Path,
            item.Settings[key].At.Line,
            item.Settings[key].At.Column,
            $"'{item.Settings[key]}' is no value for {key}. {remedy}"
        );

    private T ParseChoice<T>(ConfigurationItem item, string key, string text)
        where T : struct, Enum
    {
        var names = Enum.GetNames<T>();
        if (names.Contains(text, StringComparer.OrdinalIgnoreCase))
            return Enum.Parse<T>(text, ignoreCase: true);
        var expected = item.Settings[key].IsList ? "a list in brackets" : "one";
        throw Bad(item, key, $"Write {expected} of {string.Join(", ", names)}.");
    }
}

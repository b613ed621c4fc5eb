using System.Text;
using MetaReasons.Engine.Memory;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Streams;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace MetaReasons.Features.Configuration;

/// <summary>
/// Reads a configuration file strictly: a key that is unknown, repeated or empty is an error at its line, never a
/// default.
/// </summary>
internal sealed class YamlReader(string? path)
{
    public static ConfigurationFile ReadFile(string path)
    {
        try
        {
            using var text = new StreamReader(
                InputFile.Open(path),
                new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true)
            );
            return MemoryUse.Reading(path).Run(() => new YamlReader(path).Read(WholeText.Read(text)));
        }
        catch (DecoderFallbackException cause)
        {
            throw new MrException(
                ErrorId.MrInvalidArgument,
                $"'{path}' is not UTF-8, nor UTF-16 with a byte-order mark. Save it as UTF-8.",
                cause
            );
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, path, "read");
        }
    }

    public static bool IsNull(string plain) => plain is "" or "~" or "null" or "Null" or "NULL";

    public ConfigurationFile Read(string text)
    {
        var top = Pairs(Load(text), ["format", "namespace", .. ConfigurationSection.All.Select(section => section.Key)])
            .ToDictionary(pair => pair.Key, pair => pair.Value);
        var version = FormatOf(top);
        var file = new ConfigurationFile(top.TryGetValue("namespace", out var space) ? Text(space) : null, path)
        {
            Format = version,
        };
        foreach (var section in ConfigurationSection.All)
        {
            if (!top.TryGetValue(section.Key, out var node) || IsEmpty(node))
                continue;
            if (section.Since > version)
                throw Error(
                    node,
                    $"Format {version} has no {section.Key}. Start the file with 'format: {section.Since}'."
                );
            file[section].AddRange(ReadItems(section, node));
            foreach (var (key, setting) in file[section].SelectMany(item => item.Settings))
            {
                var since = ConfigurationSection.FormatOf(key);
                if (since > version)
                    throw new MrSyntaxException(
                        path,
                        setting.At.Line,
                        setting.At.Column,
                        $"Format {version} has no {key}. Start the file with 'format: {since}'."
                    );
            }
        }
        return file;
    }

    private int FormatOf(Dictionary<string, YamlNode> top)
    {
        if (!top.TryGetValue("format", out var format))
            throw new MrSyntaxException(
                path,
                1,
                1,
                $"The file does not say its format. Start it with 'format: {ConfigurationFile.NewestFormat}'."
            );
        var version = Enumerable
            .Range(1, ConfigurationFile.NewestFormat)
            .FirstOrDefault(known => Text(format) == $"{known}");
        if (version == 0)
            throw new MrException(
                ErrorId.MrUnsupported,
                $"'{path}' has format {Text(format)}, and this version of MetaReasons reads formats up to "
                    + $"{ConfigurationFile.NewestFormat}. Install a newer MetaReasons."
            );

        return version;
    }

    private YamlNode Load(string text)
    {
        try
        {
            new YamlLimits(path, text).Check();
            var stream = new YamlStream();
            stream.Load(new StringReader(text));
            return stream.Documents is [var only]
                ? only.RootNode
                : throw new MrSyntaxException(
                    path,
                    1,
                    1,
                    $"The file holds {stream.Documents.Count} YAML documents. Give it exactly one."
                );
        }
        catch (YamlException cause)
        {
            throw Explain(cause, text.Split('\n'));
        }
        catch (Exception cause) when (cause is InvalidOperationException or ArgumentException)
        {
            throw new MrSyntaxException(path, 1, 1, "The file is not YAML. Check its brackets and quotes.", cause);
        }
    }

    private MrSyntaxException Explain(YamlException cause, string[] lines)
    {
        // The library gives no position for a tab in the indentation.
        var tabbed = Array.FindIndex(lines, line => line.TrimStart(' ').StartsWith('\t'));
        var (line, column) =
            cause.Start.Index == 0 && tabbed >= 0 ? (tabbed + 1, 1) : ((int)cause.Start.Line, (int)cause.Start.Column);

        // Text that was copied from a web page or a chat has these, and the library notices the first only later.
        var noBreak = Array.FindIndex(lines, each => each.Contains(":\u00A0") || each.TrimStart(' ') is ['\u00A0', ..]);
        var advice = "Indent with spaces, and quote text that holds ': ' or ' #'.";
        if (noBreak >= 0 && noBreak < line)
            advice = $"Line {noBreak + 1} has a no-break space (U+00A0). Replace it with a plain space.";
        else if (lines.ElementAtOrDefault(line - 1) is ['`', '`', '`', ..])
            advice = "Remove the Markdown fence (```) around the YAML.";
        return new MrSyntaxException(path, line, column, $"{cause.Message.TrimEnd('.')}. {advice}", cause);
    }

    private IEnumerable<ConfigurationItem> ReadItems(ConfigurationSection section, YamlNode node)
    {
        if (section == ConfigurationSection.Meta)
            return Sequence(node).Select(line => new ConfigurationItem(Text(line), At(line)));
        if (section == ConfigurationSection.Grants)
            return ReadGrants(node);
        var pairs = Pairs(node, null, ignoresCase: section != ConfigurationSection.Prefixes);
        return pairs.Select(pair => ReadItem(section, pair.Key, pair.At, pair.Value));
    }

    private IEnumerable<ConfigurationItem> ReadGrants(YamlNode list)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var node in Sequence(list))
        {
            var item = ReadItem(ConfigurationSection.Grants, "", At(node), node);
            var name = GrantItems.NameOf(item)
                ?? throw Error(node, "A grant has two of user, role and rule. Give exactly two.");
            yield return seen.Add(name)
                ? item with
                {
                    Name = name,
                }
                : throw Error(node, $"The grant of {name} is there twice. Keep one of them.");
        }
    }

    private ConfigurationItem ReadItem(ConfigurationSection section, string name, (int, int) at, YamlNode node)
    {
        var item = new ConfigurationItem(name, at);
        if (section == ConfigurationSection.Prefixes)
            return item.With("namespace", Text(node));
        foreach (var (key, keyAt, value) in IsEmpty(node) ? [] : Pairs(node, [.. section.Texts, .. section.Lists]))
        {
            var isList = section.Lists.Contains(key);
            item.Settings[key] = new Setting(
                isList && value is YamlSequenceNode list ? [.. list.Select(Text)] : [Text(value)],
                isList,
                keyAt
            );
        }
        return item;
    }

    private List<(string Key, (int, int) At, YamlNode Value)> Pairs(
        YamlNode node,
        string[]? allowed,
        bool ignoresCase = false
    )
    {
        var seen = new HashSet<string>(ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        var mapping =
            node as YamlMappingNode
            ?? throw Error(
                node,
                "Keys with values are expected here. Write each as 'key: value' on a line of its own."
            );
        foreach (var key in mapping.Children.Keys)
        {
            if (allowed is not null && !allowed.Contains(Text(key)))
                throw UnknownKey(key, allowed);
            if (!seen.Add(Text(key).Trim()))
                throw Error(key, $"'{Text(key)}' is there twice. Keep one of them.");
        }
        return [.. mapping.Select(pair => (Text(pair.Key).Trim(), At(pair.Key), pair.Value))];
    }

    private YamlSequenceNode Sequence(YamlNode node) =>
        node as YamlSequenceNode ?? throw Error(node, "A list is expected here. Start each line with '- '.");

    private string Text(YamlNode node) =>
        node is YamlScalarNode { Value: { } text } && !IsEmpty(node)
            ? text
            : throw Error(
                node,
                IsEmpty(node)
                    ? "A value is missing. Give one, or leave the key out."
                    : "One text is expected here. Put it in quotes if it holds brackets or ': '."
            );

    private static bool IsEmpty(YamlNode node) =>
        node is YamlScalarNode { Style: ScalarStyle.Plain or ScalarStyle.Any } scalar && IsNull(scalar.Value ?? "");

    private static (int, int) At(YamlNode node) => ((int)node.Start.Line, (int)node.Start.Column);

    private MrSyntaxException Error(YamlNode node, string problem) =>
        new(path, (int)node.Start.Line, (int)node.Start.Column, problem);

    private MrSyntaxException UnknownKey(YamlNode key, string[] allowed)
    {
        var advice = NearMiss.Of(Text(key), allowed) is { } near
            ? $"Did you mean '{near}'?"
            : $"The keys here are {string.Join(", ", allowed)}.";
        return Error(key, $"The key '{Text(key)}' is unknown. {advice}");
    }
}

using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MetaReasons.Features.Configuration;

/// <summary>
/// Writes a configuration so that a small change is a small diff: in a fixed order, with no folded lines, and long
/// lists a line for each.
/// </summary>
internal sealed class YamlWriter(TextWriter output)
{
    private const int LongestInlineList = 60;

    private readonly Emitter emitter = new(
        output,
        EmitterSettings.Default.WithBestWidth(int.MaxValue).WithNewLine("\n").WithIndentedSequences()
    );

    public static string ToText(ConfigurationFile file)
    {
        var text = new StringWriter { NewLine = "\n" };
        new YamlWriter(text).Write(file);
        return text.ToString();
    }

    private void Write(ConfigurationFile file)
    {
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        emitter.Emit(new MappingStart());
        Text("format");
        Text($"{file.Format}");
        Text("namespace");
        Text(file.Namespace!);
        foreach (var section in ConfigurationSection.All.Where(section => file[section].Count > 0))
        {
            Text(section.Key);
            if (section == ConfigurationSection.Meta)
                List([.. file[section].Select(item => item.Name)], mayInline: false);
            else if (section == ConfigurationSection.Grants)
                Sequence(file[section], SequenceStyle.Block, item => Write(section, item));
            else
                Mapping(file[section], item => item.Name, item => Write(section, item));
        }
        emitter.Emit(new MappingEnd());
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
    }

    private void Write(ConfigurationSection section, ConfigurationItem item)
    {
        if (section == ConfigurationSection.Prefixes)
        {
            Text(item["namespace"]!);
            return;
        }
        Mapping(
            item.Settings,
            setting => setting.Key,
            setting =>
            {
                if (setting.Value.IsList)
                    List(setting.Value.Values, mayInline: true);
                else
                    Text(setting.Value.Values[0]);
            }
        );
    }

    private void Mapping<T>(IEnumerable<T> members, Func<T, string> key, Action<T> value)
    {
        emitter.Emit(new MappingStart());
        foreach (var member in members)
        {
            Text(key(member));
            value(member);
        }
        emitter.Emit(new MappingEnd());
    }

    private void List(IReadOnlyList<string> values, bool mayInline)
    {
        var inline = mayInline && values.Sum(value => value.Length + 2) <= LongestInlineList;
        Sequence(values, inline ? SequenceStyle.Flow : SequenceStyle.Block, Text);
    }

    private void Sequence<T>(IEnumerable<T> members, SequenceStyle style, Action<T> write)
    {
        emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, style));
        foreach (var member in members)
            write(member);
        emitter.Emit(new SequenceEnd());
    }

    private void Text(string value) =>
        emitter.Emit(
            new Scalar(
                AnchorName.Empty,
                TagName.Empty,
                value,
                StyleOf(value),
                isPlainImplicit: true,
                isQuotedImplicit: true
            )
        );

    private static ScalarStyle StyleOf(string value)
    {
        if (YamlReader.IsNull(value) || value.AsSpan().ContainsAny("\r\u0085\u2028\u2029"))
            return ScalarStyle.DoubleQuoted;
        return value.Contains('\n') ? ScalarStyle.Literal : ScalarStyle.Any;
    }
}

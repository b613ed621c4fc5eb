using MetaReasons.Engine.Memory;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace MetaReasons.Features.Configuration;

/// <summary>
/// Refuses YAML that would be endless, too deep or too large once its aliases were written out, or whose nodes would
/// not fit in memory. It writes no alias out, and keeps no node.
/// </summary>
internal sealed class YamlLimits(string? path, string text)
{
    private const int DeepestNesting = 16;

    /// <summary>Aliases may add this many characters, and ten times the file's length more.</summary>
    private const long FreeCharacters = 10_000_000;

    /// <summary>The least that the library takes for a node, with its two positions and its text.</summary>
    private const int BytesOfNode = 128;

    /// <summary>Null for a list or mapping that has not ended yet.</summary>
    private readonly Dictionary<AnchorName, Extent?> anchors = [];
    private readonly Parser events = new(new StringReader(text));
    private long added;
    private long nodes;

    public void Check()
    {
        while (events.MoveNext())
        {
            if (events.Current is NodeEvent or AnchorAlias)
                Measure(depth: 2);
        }
    }

    /// <summary>Reads the node that starts at the current event, up to its last event.</summary>
    /// <param name="depth">How deep it lies. The stream and the document count as one level each.</param>
    private Extent Measure(int depth)
    {
        if (events.Current is AnchorAlias alias)
            return MeasureAlias(alias, depth);

        if (++nodes % 4096 == 0)
            ProcessMemory.Require(nodes * BytesOfNode);

        var start = (NodeEvent)events.Current!;
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = null;
        var extent = start is Scalar scalar
            ? new Extent(scalar.Value.Length + 1, Depth: 0)
            : MeasureChildren(depth + 1);
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = extent;
        return extent;
    }

    private Extent MeasureChildren(int depth)
    {
        RequireDepth(depth);
        var total = new Extent(Characters: 1, Depth: 1);
        while (events.MoveNext() && events.Current is NodeEvent or AnchorAlias)
        {
            var child = Measure(depth);
            total = new Extent(total.Characters + child.Characters, Math.Max(total.Depth, child.Depth + 1));
        }

        return total;
    }

    private Extent MeasureAlias(AnchorAlias alias, int depth)
    {
        if (anchors.GetValueOrDefault(alias.Value) is not { } extent)
        {
            var problem = anchors.ContainsKey(alias.Value) ? "stands inside what it names" : "names nothing before it";
            throw new MrSyntaxException(
                path,
                (int)alias.Start.Line,
                (int)alias.Start.Column,
                $"The alias *{alias.Value} {problem}. Write the value out, or quote text that starts with *."
            );
        }

        RequireDepth(depth + extent.Depth);
        added += extent.Characters;
        if (added > FreeCharacters + (10L * text.Length))
            throw TooMuch("has aliases that multiply the file's size. Use fewer of them.");
        return extent;
    }

    private void RequireDepth(int depth)
    {
        if (depth > DeepestNesting)
            throw TooMuch($"is nested more than {DeepestNesting} deep. Flatten it.");
    }

    private MrException TooMuch(string problem) =>
        new(ErrorId.MrLimitExceeded, $"Line {events.Current!.Start.Line} of '{path}' {problem}");

    /// <summary>The size of a node with its aliases written out.</summary>
    private sealed record Extent(long Characters, int Depth);
}

using System.Text.RegularExpressions;

namespace MetaReasons.Features.Publishing;

/// <summary>The hashes of a graph as it was sent, and as the target then gave it back.</summary>
internal sealed record Receipt(string Sent, string Seen)
{
    /// <summary>For a graph that is ours, and whose content is in doubt.</summary>
    public static readonly Receipt InDoubt = new("0", "0");
}

/// <summary>
/// The list of published graphs, kept in the target. There are two copies, written in turn: a PUT need not be
/// atomic, and a graph that drops off the list would never be withdrawn.
/// </summary>
internal sealed partial class PublishLedger
{
    public const string Prefix = "urn:metareasons:published:";

    private readonly GraphStore target;
    private readonly List<(string Name, HashSet<string>? Lines)> copies;

    public PublishLedger(GraphStore target)
    {
        this.target = target;

        copies = ReadCopies(target);
        if (copies.TrueForAll(copy => copy.Lines is { Count: 0 }))
        {
            // Taking a list that is hidden from us for an empty one would leave its graphs published for good.
            target.RequireReadable();
            copies = ReadCopies(target);
        }
        if (!IsWhole(copies[1].Lines) && copies[0].Lines is not { Count: 0 } && copies[1].Lines is not { Count: 0 })
        {
            throw new MrException(
                ErrorId.MrStoreFormat,
                $"The target's lists of published graphs, <{Prefix}1> and <{Prefix}2>, cannot be read whole. "
                    + "Check the address and the server's row limit, or delete both lists and the published graphs."
            );
        }
        var entries = copies
            .SelectMany(copy => copy.Lines ?? [])
            .Select(line => Entry().Match(line))
            .Where(entry => entry.Success);
        foreach (var entry in entries)
        {
            var graph = entry.Groups[1].Value;
            var receipt = new Receipt(entry.Groups[2].Value, entry.Groups[3].Value);
            Graphs[graph] = Graphs.GetValueOrDefault(graph, receipt) == receipt ? receipt : Receipt.InDoubt;
        }
    }

    public Dictionary<string, Receipt> Graphs { get; } = [];

    public void Save()
    {
        HashSet<string> lines =
        [
            .. Graphs.Select(each => $"<{each.Key}> <{Prefix}receipt> \"{each.Value.Sent} {each.Value.Seen}\" .\n"),
            CountLine(Graphs.Count),
        ];
        for (var i = 0; i < copies.Count; i++)
        {
            if (copies[i].Lines?.SetEquals(lines) != true)
                Write(copies[i].Name, lines);
            copies[i] = (copies[i].Name, lines);
        }
    }

    /// <summary>A damaged copy comes first, so that it is rewritten while the other still stands.</summary>
    private static List<(string Name, HashSet<string>? Lines)> ReadCopies(GraphStore target) =>
        [
            .. Enumerable
                .Range(1, 2)
                .Select(n => (Name: Prefix + n, Lines: target.Read(Prefix + n)))
                .OrderBy(copy => IsWhole(copy.Lines)),
        ];

    private static bool IsWhole(HashSet<string>? lines) =>
        lines?.Contains(CountLine(lines.Count(Entry().IsMatch))) == true;

    private static string CountLine(int count) => $"<{Prefix}list> <{Prefix}count> \"{count}\" .\n";

    [GeneratedRegex($"""^<([^>]+)> <{Prefix}receipt> "(\w+) (\w+)" """)]
    private static partial Regex Entry();

    private void Write(string name, HashSet<string> lines)
    {
        target.Put(name, lines);
        if (target.Read(name) is { } seen && (seen.Count == 0 || (IsWhole(seen) && !seen.SetEquals(lines))))
            throw target.KeptNothing("the list of published graphs");
    }
}

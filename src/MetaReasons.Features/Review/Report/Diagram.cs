using System.Globalization;
using System.Net;
using System.Text;

namespace MetaReasons.Features.Review.Report;

/// <summary>
/// Draws a hierarchy as SVG, from left to right: each box stands in the column after the last of those that it points
/// to.
/// </summary>
internal static class Diagram
{
    public const int MostBoxes = 300;

    private const int Width = 140,
        Height = 28,
        Across = 195,
        Down = 40,
        Margin = 6,
        LongestLabel = 17;

    /// <param name="links">For each name, those that it includes or derives from. There is no cycle.</param>
    public static string Draw(string title, IReadOnlyDictionary<string, string[]> links)
    {
        var linked = links.Values.SelectMany(targets => targets).ToHashSet();
        var columns = Columns(links)
            .Select(column => column.OrderBy(name => linked.Contains(name) || links[name].Length > 0 ? 0 : 1).ToList())
            .ToList();
        var depth = Math.Max(1, MostBoxes / Math.Max(1, columns.Count));
        Dictionary<string, (int X, int Y)> places = [];
        foreach (var (x, column) in columns.Take(MostBoxes).Index())
        {
            // Near what it points to, so that few lines cross.
            var rows = column
                .Take(links.Count <= MostBoxes ? links.Count : depth)
                .OrderBy(name =>
                    links[name].Where(places.ContainsKey).Select(target => places[target].Y).DefaultIfEmpty().Average()
                );
            foreach (var (y, name) in rows.ToList().Index())
                places[name] = (Margin + (x * Across), Margin + (y * Down));
        }
        if (places.Count == 0)
            return "<p class=\"none\">There are none.</p>";

        var svg = new StringBuilder();
        void Add(FormattableString part) => svg.Append(part.ToString(CultureInfo.InvariantCulture));
        Add(
            $"<div class=\"picture\"><svg role=\"img\" aria-label=\"{title}\" width=\"{places.Values.Max(at => at.X) + Width + Margin}\" height=\"{places.Values.Max(at => at.Y) + Height + Margin}\">"
        );
        foreach (var (name, (x, y)) in places)
        {
            foreach (
                var (tip, level) in links[name]
                    .Where(places.ContainsKey)
                    .Select(target => (places[target].X + Width, places[target].Y + (Height / 2)))
            )
                Add(
                    $"<path d=\"M{x} {y + (Height / 2)}C{x - 35} {y + (Height / 2)} {tip + 35} {level} {tip} {level}m7 -4l-7 4l7 4\"/>"
                );
        }
        foreach (var (name, (x, y)) in places)
        {
            var label = new StringInfo(name) is { LengthInTextElements: > LongestLabel } text
                ? text.SubstringByTextElements(0, LongestLabel - 1) + "…"
                : name;
            Add(
                $"<g><title>{WebUtility.HtmlEncode(name)}</title><rect x=\"{x}\" y=\"{y}\" width=\"{Width}\" height=\"{Height}\" rx=\"5\"/><text x=\"{x + 9}\" y=\"{y + 19}\">{WebUtility.HtmlEncode(label)}</text></g>"
            );
        }
        return svg
            + "</svg></div>"
            + (
                places.Count < links.Count
                    ? $"<p class=\"none\">{links.Count - places.Count} more are not drawn.</p>"
                    : ""
            );
    }

    private static List<List<string>> Columns(IReadOnlyDictionary<string, string[]> links)
    {
        var waiting = links.ToDictionary(link => link.Key, link => link.Value.Length);
        var pointing = links
            .SelectMany(link => link.Value, (link, target) => (link.Key, target))
            .ToLookup(link => link.target, link => link.Key);
        List<List<string>> columns = [];
        for (
            List<string> column = [.. links.Keys.Where(name => waiting[name] == 0)];
            column.Count > 0;
            column = [.. column.SelectMany(name => pointing[name]).Where(name => --waiting[name] == 0)]
        )
            columns.Add(column);
        return columns;
    }
}

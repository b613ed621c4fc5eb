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

    private const int Width = 140;
    private const int Height = 28;
    private const int ColumnSpacing = 195;
    private const int RowSpacing = 40;
    private const int Margin = 6;
    private const int LongestLabel = 17;

    /// <param name="links">For each name, those that it includes or derives from. There is no cycle.</param>
    public static string Draw(string title, IReadOnlyDictionary<string, string[]> links)
    {
        var places = Layout(links);
        if (places.Count == 0)
            return "<p class=\"none\">There are none.</p>";

        var svg = new StringBuilder();
        void Add(FormattableString part) => svg.Append(part.ToString(CultureInfo.InvariantCulture));
        var width = places.Values.Max(at => at.X) + Width + Margin;
        var height = places.Values.Max(at => at.Y) + Height + Margin;
        Add($"<div class=\"picture\"><svg role=\"img\" aria-label=\"{title}\" width=\"{width}\" height=\"{height}\">");
        foreach (var (name, (x, y)) in places)
        {
            var fromY = y + (Height / 2);
            foreach (var target in links[name].Where(places.ContainsKey))
            {
                var toX = places[target].X + Width;
                var toY = places[target].Y + (Height / 2);
                // A curve from this box to the target, and then an arrowhead.
                Add($"<path d=\"M{x} {fromY}C{x - 35} {fromY} {toX + 35} {toY} {toX} {toY}m7 -4l-7 4l7 4\"/>");
            }
        }
        foreach (var (name, (x, y)) in places)
        {
            Add($"<g><title>{WebUtility.HtmlEncode(name)}</title>");
            Add($"<rect x=\"{x}\" y=\"{y}\" width=\"{Width}\" height=\"{Height}\" rx=\"5\"/>");
            Add($"<text x=\"{x + 9}\" y=\"{y + 19}\">{WebUtility.HtmlEncode(Label(name))}</text></g>");
        }
        Add($"</svg></div>");
        if (places.Count < links.Count)
            Add($"<p class=\"none\">{links.Count - places.Count} more are not drawn.</p>");
        return svg.ToString();
    }

    private static string Label(string name)
    {
        var text = new StringInfo(name);
        return text.LengthInTextElements > LongestLabel
            ? text.SubstringByTextElements(0, LongestLabel - 1) + "…"
            : name;
    }

    /// <summary>The top left corner of each box that is drawn.</summary>
    private static Dictionary<string, (int X, int Y)> Layout(IReadOnlyDictionary<string, string[]> links)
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
                places[name] = (Margin + (x * ColumnSpacing), Margin + (y * RowSpacing));
        }
        return places;
    }

    private static List<List<string>> Columns(IReadOnlyDictionary<string, string[]> links)
    {
        var waiting = links.ToDictionary(link => link.Key, link => link.Value.Length);
        var pointing = links
            .SelectMany(link => link.Value, (link, target) => (link.Key, target))
            .ToLookup(link => link.target, link => link.Key);
        List<List<string>> columns = [];
        List<string> column = [.. links.Keys.Where(name => waiting[name] == 0)];
        while (column.Count > 0)
        {
            columns.Add(column);
            column = [.. column.SelectMany(name => pointing[name]).Where(name => --waiting[name] == 0)];
        }
        return columns;
    }
}

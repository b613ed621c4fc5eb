using MetaReasons.Engine;

namespace MetaReasons.Syntax.Formats.Lines;

/// <summary>The lines of one file that did not parse, and were passed over.</summary>
internal sealed class SkippedLines
{
    private const int MostShown = 5;

    private readonly List<MrSyntaxException> first = [];
    private long count;

    public void Add(MrSyntaxException error)
    {
        if (count++ < MostShown)
            first.Add(error);
    }

    /// <summary>
    /// Warns of them, and returns their number. A file with no good line is in some other format, and an error.
    /// </summary>
    public long Report(string file, bool hasStatements, ProgressMonitor monitor)
    {
        if (count == 0)
            return 0;
        if (!hasStatements)
            throw first[0];
        var shown = first.Select(error => $"Line {error.Line}: {error.Problem}");
        monitor.Warn(
            $"{count:N0} invalid {(count == 1 ? "line" : "lines")} of {file} left out. {string.Join(' ', shown)}"
        );
        return count;
    }
}

using System.Text.RegularExpressions;
using MetaReasons.Features.Administration;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Matches column names, as people write them, to a cmdlet's parameters.</summary>
internal sealed partial class Headers(BoundParameter[] columns)
{
    private readonly Dictionary<string, Match> seen = [];

    public string Expected => string.Join(", ", columns.Select(column => column.Name));

    public Match this[string header]
    {
        get
        {
            if (!seen.TryGetValue(header, out var match))
                seen[header] = match = Find(header);
            return match;
        }
    }

    /// <summary>True for a column without a header, which Import-Csv calls H1, H2 and so on.</summary>
    public static bool IsUnnamed(string header) => Unnamed().IsMatch(header);

    private Match Find(string header)
    {
        RefuseOtherDelimiter(header);
        var name = AccountColumns.PlainName(header);
        bool Is(string? candidate) => name.Equals(candidate, StringComparison.OrdinalIgnoreCase);

        var index = Array.FindIndex(columns, column => column.Headers.Any(Is));
        var isPreferred = index >= 0 && Is(columns[index].Column!.Prefer);
        var allHeaders = columns.SelectMany(column => column.Headers);
        var nearMiss = index < 0 && name.Length > 3 ? NearMiss.Of(name, allHeaders, most: 1) : null;
        return new Match(index, isPreferred, Is("Name"), nearMiss, name);
    }

    public static void RefuseOtherDelimiter(string header)
    {
        var delimiter = header.Trim().FirstOrDefault(c => c is ';' or '\t' or '|');
        if (delimiter == '\0')
            return;
        var argument = delimiter == '\t' ? "\"`t\"" : $"'{delimiter}'";
        throw new HeaderException(
            $"'{header}' was read as one column, since the file is not separated by commas. "
                + $"Use Import-Csv -Delimiter {argument}."
        );
    }

    [GeneratedRegex(@"^(H\d+|\s*)$")]
    private static partial Regex Unnamed();

    /// <param name="Index">The place of its parameter among the columns, or -1 if it has none.</param>
    /// <param name="PlainName">The header in upper case, without spaces, dashes and underscores.</param>
    internal readonly record struct Match(int Index, bool IsPreferred, bool IsName, string? NearMiss, string PlainName);
}

using System.Management.Automation;
using System.Text.RegularExpressions;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Matches column names, as people write them, to a cmdlet's parameters.</summary>
internal sealed partial class Headers(BoundParameter[] columns)
{
    private readonly Dictionary<string, Match> seen = [];

    public string Expected => string.Join(", ", columns.Select(column => column.Name));

    public Match this[string header] => seen.TryGetValue(header, out var match) ? match : seen[header] = Find(header);

    /// <summary>Import-Csv calls a column without a header H1, H2 and so on.</summary>
    public static bool IsUnnamed(string header) => Unnamed().IsMatch(header);

    private Match Find(string header)
    {
        if (header.Trim().FirstOrDefault(c => c is ';' or '\t' or '|') is not '\0' and var delimiter)
        {
            throw new HeaderException(
                $"'{header}' was read as one column, since the file is not separated by commas. Use Import-Csv -Delimiter {(delimiter == '\t' ? "\"`t\"" : $"'{delimiter}'")}."
            );
        }

        var name = Filler().Replace(header, "");
        bool Is(string? candidate) => name.Equals(candidate, StringComparison.OrdinalIgnoreCase);
        var index = Array.FindIndex(columns, column => column.Headers.Any(Is));
        return new Match(
            index,
            index >= 0 && Is(columns[index].Column!.Prefer),
            Is("Name"),
            index < 0 && name.Length > 3
                ? NearMiss.Of(name, columns.SelectMany(column => column.Headers), most: 1)
                : null,
            name.ToUpperInvariant()
        );
    }

    [GeneratedRegex(@"[\s_\-\p{Cf}]")]
    private static partial Regex Filler();

    [GeneratedRegex(@"^(H\d+|\s*)$")]
    private static partial Regex Unnamed();

    /// <param name="Index">Of the parameter among the columns, or -1.</param>
    /// <param name="PlainName">The header in upper case, without spaces, dashes and underscores.</param>
    internal readonly record struct Match(int Index, bool IsPreferred, bool IsName, string? NearMiss, string PlainName);
}

using System.Globalization;
using MetaReasons.State.Backend;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>The text of a closure's stamp in the file, such as <c>2 OwlRl 7@12 5@3</c>.</summary>
internal static class StampText
{
    public static string Write(ClosureStamp stamp)
    {
        var inputs = string.Join(' ', stamp.Inputs.Select(input => $"{input.Dataset}@{input.Update}"));
        return $"{stamp.RulesVersion} {stamp.Reasoning} {inputs}";
    }

    /// <summary>Null for a text that is damaged.</summary>
    public static ClosureStamp? Read(string? text)
    {
        if (text?.Split(' ') is not [var versionText, var reasoningText, .. var parts])
            return null;
        if (!int.TryParse(versionText, CultureInfo.InvariantCulture, out var version))
            return null;
        if (!Enum.TryParse<Reasoning>(reasoningText, out var reasoning))
            return null;

        var inputs = parts.Select(ReadInput).OfType<(int, long)>();
        var stamp = new ClosureStamp(version, reasoning, [.. inputs]);
        return Write(stamp) == text ? stamp : null;
    }

    private static (int Dataset, long Update)? ReadInput(string text) =>
        text.Split('@') is [var left, var right]
        && int.TryParse(left, CultureInfo.InvariantCulture, out var dataset)
        && long.TryParse(right, CultureInfo.InvariantCulture, out var update)
            ? (dataset, update)
            : null;
}

using MetaReasons.Authorization.Views;

namespace MetaReasons.PowerShell.Base;

/// <summary>One thing that a writer will do. It is confirmed by itself, and succeeds or is skipped as a whole.</summary>
/// <param name="Target">What -WhatIf and -Confirm show.</param>
/// <param name="Apply">Returns what was changed, or its name.</param>
internal sealed record Change(string Target, Func<Update, object> Apply)
{
    private const int MaxShown = 80;

    /// <summary>The start of a longer text, on one line, as a target.</summary>
    public static string Shortened(string text) => text.ReplaceLineEndings(" ").Trim() is var line && line.Length > MaxShown ? line[..MaxShown] + "..." : line;

    /// <summary>A change of something that is known by name.</summary>
    public static Change Named(string name, Action<Update> apply) => new(name, update =>
    {
        apply(update);
        return name;
    });

    /// <summary>Runs after every change's <see cref="Apply"/>, so that records may name each other in any order.</summary>
    public Action<Update>? Link { get; init; }
}

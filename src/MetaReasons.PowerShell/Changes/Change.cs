using MetaReasons.Authorization.Views;

namespace MetaReasons.PowerShell.Changes;

/// <summary>
/// One thing that a writer will do. It is confirmed by itself, and succeeds or is skipped as a whole.
/// </summary>
/// <remarks>
/// A change is applied after the last record has been read, when the cmdlet's parameters no longer hold its values. So
/// it carries them as data, and is applied by a static method, which cannot read a parameter by mistake.
/// </remarks>
internal sealed class Change
{
    private const int LongestTarget = 80;

    private Change(string target, Func<Update, object> apply, Action<Update>? link = null)
    {
        Target = target;
        Apply = apply;
        Link = link;
    }

    /// <summary>What -WhatIf and -Confirm show.</summary>
    public string Target { get; }

    /// <summary>Makes the change, and returns what was changed or its name.</summary>
    public Func<Update, object> Apply { get; }

    /// <summary>
    /// Runs after every change's <see cref="Apply"/>, so that records may name each other in any order.
    /// </summary>
    public Action<Update>? Link { get; }

    public static Change Of<T>(string target, T data, Func<Update, T, object> apply, Action<Update, T>? link = null)
    {
        RequireStatic(apply);
        RequireStatic(link);
        return new Change(target, update => apply(update, data), link is null ? null : update => link(update, data));
    }

    /// <summary>
    /// A change whose data may be invalid. It is read at once, and an error in it fails this change alone when it is
    /// applied.
    /// </summary>
    public static Change Read<T>(
        string target,
        Func<T> read,
        Func<Update, T, object> apply,
        Action<Update, T>? link = null
    )
    {
        try
        {
            return Of(target, read(), apply, link);
        }
        catch (MrException failure)
        {
            return new Change(target, _ => throw failure);
        }
    }

    /// <summary>A change whose data and result are both a name.</summary>
    public static Change Named(string name, Action<Update, string> apply)
    {
        RequireStatic(apply);
        return new Change(name, update =>
        {
            apply(update, name);
            return name;
        });
    }

    /// <summary>Makes a target of a longer text: its start, on one line.</summary>
    public static string Shortened(string text)
    {
        var line = text.ReplaceLineEndings(" ").Trim();
        return line.Length > LongestTarget ? line[..LongestTarget] + "..." : line;
    }

    private static void RequireStatic(Delegate? method)
    {
        if (method?.Target is not null)
            throw new ArgumentException("A change must be applied by a static method.", nameof(method));
    }
}

using System.Globalization;
using System.Text;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Input;

/// <summary>What a name may hold, and the IRI that it stands for.</summary>
internal static class Names
{
    /// <summary>The name, trimmed. Throws if it is empty or holds a control or undecoded character.</summary>
    public static string Checked(string? name, string noun)
    {
        name = name?.Trim();
        if (string.IsNullOrEmpty(name))
            throw Errors.Invalid($"A {noun} needs a name. Give one with -Name.");
        if (name.Contains('\uFFFD'))
            throw Errors.Invalid(
                $"The {noun} name '{name}' holds a character that was not decoded. "
                    + "Read its file with the right -Encoding."
            );
        if (name.Any(char.IsControl) || name.EnumerateRunes().Contains(Rune.ReplacementChar))
            throw Errors.Invalid($"A {noun} name holds a line break or another control character. Remove it.");
        return name;
    }

    /// <summary>
    /// Like <see cref="Checked"/>, for a name that may stand in a list and so cannot hold a separator.
    /// </summary>
    public static string CheckedForList(string? name, string noun)
    {
        var trimmed = Checked(name, noun);
        if (trimmed.AsSpan().ContainsAny(',', ';'))
            throw Errors.Invalid(
                $"The {noun} name '{trimmed}' holds a comma or a semicolon, which separate names in a list. "
                    + "Choose a name without them."
            );
        return trimmed;
    }

    /// <summary>The name in the store's own namespace, with what an IRI cannot hold percent-encoded.</summary>
    public static string IriOf(Catalog catalog, string name) => IriIn(catalog.Namespace, name);

    /// <summary>The same in any namespace.</summary>
    public static string IriIn(string space, string name)
    {
        var iri = new StringBuilder(space);
        foreach (var c in name)
        {
            if (c <= ' ' || "<>\"{}|\\^`#%[]\x7F".Contains(c))
                iri.Append(CultureInfo.InvariantCulture, $"%{(int)c:X2}");
            else
                iri.Append(c);
        }
        return iri.ToString();
    }

    /// <summary>A description or display name: the old one for null, and none for empty text.</summary>
    public static string? Text(string? given, string? old)
    {
        if (given is null)
            return old;

        // A lone surrogate could not be stored as it is.
        var text = string.Concat(given.EnumerateRunes()).Trim();
        return text.Length == 0 ? null : text;
    }
}

using System.Globalization;
using System.Text;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Input;

/// <summary>What a name may hold, and the IRI that it stands for.</summary>
internal static class Names
{
    /// <summary>The name of a dataset, trimmed.</summary>
    public static string Checked(string? name, string noun)
    {
        name = name?.Trim();
        if (string.IsNullOrEmpty(name))
            throw Errors.Invalid($"A {noun} needs a name. Give one with -Name.");
        if (name.Contains('\uFFFD'))
            throw Errors.Invalid(
                $"The {noun} name '{name}' holds a character that was not decoded. Read its file with the right -Encoding."
            );
        if (name.Any(char.IsControl) || name.EnumerateRunes().Contains(Rune.ReplacementChar))
            throw Errors.Invalid($"A {noun} name holds a line break or another control character. Remove it.");
        return name;
    }

    /// <summary>The name of something that lists in a cell refer to, trimmed.</summary>
    public static string Listable(string? name, string noun) =>
        Checked(name, noun) is var trimmed && trimmed.AsSpan().ContainsAny(',', ';')
            ? throw Errors.Invalid(
                $"The {noun} name '{trimmed}' holds a comma or a semicolon, which separate names in a list. Choose a name without them."
            )
            : trimmed;

    /// <summary>The name in the store's own namespace, with what an IRI cannot hold percent-encoded.</summary>
    public static string IriOf(Catalog catalog, string name)
    {
        var iri = new StringBuilder(catalog.Namespace);
        foreach (var c in name)
        {
            if (c <= ' ' || "<>\"{}|\\^`#%[]\x7F".Contains(c))
                iri.Append(CultureInfo.InvariantCulture, $"%{(int)c:X2}");
            else
                iri.Append(c);
        }
        return iri.ToString();
    }
}

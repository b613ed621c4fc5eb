using System.Collections.Concurrent;
using System.Text;

namespace MetaReasons.Engine.Terms;

/// <summary>
/// The spellings in which each language tag occurs in a term table. One thread may add while others read.
/// </summary>
internal sealed class LanguageTags
{
    private readonly ConcurrentDictionary<string, string[]> spellings = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The tag of a tagged literal's key.</summary>
    public static string TagOf(ReadOnlySpan<byte> key) => Encoding.UTF8.GetString(key[1..key.IndexOf((byte)0)]);

    public string[] SpellingsOf(string tag) => spellings.GetValueOrDefault(tag, []);

    /// <summary>Records a spelling, and returns true if the tag has others.</summary>
    public bool Add(string tag)
    {
        var known = SpellingsOf(tag);
        if (!known.Contains(tag))
            spellings[tag] = known = [.. known, tag];
        return known.Length > 1;
    }
}

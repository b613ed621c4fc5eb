using System.Text;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.Writing;

/// <summary>
/// Shortens IRIs with the longest namespace that leaves a plain local name, and remembers which prefixes it used.
/// </summary>
internal sealed class PrefixDeclarations(IEnumerable<KeyValuePair<string, string>> prefixes)
{
    private readonly Prefix[] longestFirst =
    [
        .. prefixes
            .Where(prefix => Iris.IsValid(prefix.Value))
            .DistinctBy(prefix => prefix.Key)
            .OrderByDescending(prefix => prefix.Value.Length)
            .ThenBy(prefix => prefix.Key, StringComparer.Ordinal)
            .Select(prefix => new Prefix(Encoding.UTF8.GetBytes(prefix.Key), Encoding.UTF8.GetBytes(prefix.Value)))
            .Where(prefix => RdfNameChars.PrefixLength(prefix.Name) == prefix.Name.Length),
    ];

    public IEnumerable<Prefix> Used =>
        longestFirst
            .Where(prefix => prefix.Used)
            .OrderBy(prefix => Encoding.UTF8.GetString(prefix.Name), StringComparer.Ordinal);

    public Prefix? Find(ReadOnlySpan<byte> iri)
    {
        foreach (var prefix in longestFirst)
        {
            if (!iri.StartsWith(prefix.Namespace))
                continue;
            var localName = iri[prefix.Namespace.Length..];
            if (RdfNameChars.LabelLength(localName) != localName.Length)
                continue;
            prefix.Used = true;
            return prefix;
        }
        return null;
    }

    internal sealed record Prefix(byte[] Name, byte[] Namespace)
    {
        public bool Used { get; set; }
    }
}

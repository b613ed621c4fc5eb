using System.Xml;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.RdfXml;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Syntax.Formats;

/// <summary>An OASIS XML catalog, in which Protégé notes the local file of each imported ontology.</summary>
internal sealed class OntologyCatalog
{
    private readonly Dictionary<string, string> exact = [];
    private readonly List<(string Start, string Replacement)> rewrites = [];

    private OntologyCatalog() { }

    public static bool IsCatalog(string path) =>
        Path.GetFileName(path).StartsWith("catalog-v", StringComparison.OrdinalIgnoreCase)
        && path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    public static OntologyCatalog Read(string path)
    {
        try
        {
            using var file = InputFile.Open(path);
            using var utf8 = TextDecoding.ToUtf8(file, path, given: null);
            var text = new TextWindow(utf8, path, () => { });
            text.Advance();
            var catalog = new OntologyCatalog();
            XmlInput.Read(text, file.Length, xml => catalog.Read(xml, Iris.OfFile(path)));
            return catalog;
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, path, "read");
        }
    }

    /// <summary>The full path of an ontology's file; null unless the catalog names one on this machine.</summary>
    public string? FileOf(string iri)
    {
        var rewritten = rewrites
            .Where(rule => iri.StartsWith(rule.Start, StringComparison.Ordinal))
            .OrderByDescending(rule => rule.Start.Length)
            .Select(rule => rule.Replacement + iri[rule.Start.Length..])
            .Where(target => !Uri.UnescapeDataString(target).Replace('\\', '/').Split('/').Contains(".."));
        var address = exact.GetValueOrDefault(iri) ?? rewritten.FirstOrDefault();

        // Java writes a local file with one slash.
        if (address is ['f', 'i', 'l', 'e', ':', '/', not '/', ..])
            address = "file://" + address["file:".Length..];
        return Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.IsFile ? uri.LocalPath : null;
    }

    private void Read(XmlInput input, string address)
    {
        var xml = input.Reader;
        input.EnterRoot();
        if (xml.LocalName != "catalog")
            throw input.Error(
                "This is no XML catalog. Give the file catalog-v001.xml that Protégé keeps beside the ontology."
            );
        List<string> bases = [address];
        do
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            input.CheckDepth();
            bases.RemoveRange(xml.Depth + 1, bases.Count - xml.Depth - 1);
            bases.Add(Iris.Resolve(bases[^1], xml.GetAttribute("xml:base") ?? ""));
            string Target(string name) => Iris.Resolve(bases[^1], input.RequiredAttribute(name));
            if (xml.LocalName == "uri")
                exact.TryAdd(input.RequiredAttribute("name"), Target("uri"));
            else if (xml.LocalName == "rewriteURI")
                rewrites.Add((input.RequiredAttribute("uriStartString"), Target("rewritePrefix")));
        } while (xml.Read());
    }
}

using System.Globalization;
using System.Security;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Writing;
using VDS.RDF;
using VDS.RDF.Writing;

namespace MetaReasons.Syntax.Formats.DotNetRdf;

/// <summary>Writes TriX and RDF/JSON with dotNetRDF.</summary>
internal static partial class LibraryWriter
{
    /// <summary>
    /// The library rewrites IRIs, tags and line ends, so it is given stand-ins, and the terms are put back in its
    /// output.
    /// </summary>
    public static void Write(Stream stream, RdfFormat format, ExportedStatements content)
    {
        var masks = new Masks();
        var maker = new GraphMaker(typeof(VDS.RDF.Graph).Assembly);

        // Its TriX writer drops a literal's language, so that travels as a datatype that starts with @.
        Term Masked(int id) =>
            content.Terms.Decode(id) switch
            {
                { Language: { } language } text when format == RdfFormat.TriX => masks.Hide(
                    Term.Literal(text.Value, "@" + language)
                ),
                var term => masks.Hide(term),
            };
        using var store = new TripleStore();
        foreach (var (name, statements) in content.Graphs)
        {
            var masked = statements
                .Select(content.PollCancellation)
                .Select(each => (Masked(each.S), Masked(each.P), Masked(each.O)));
            store.Add((IGraph)maker.Make(name is null ? null : masks.Hide(TermKey.Decode(name)), masked, []));
        }

        using var text = new System.IO.StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        if (format == RdfFormat.TriX)
            new TriXWriter().Save(store, text, leaveOpen: true);
        else
            new RdfJsonWriter().Save(store.Graphs.FirstOrDefault() ?? new VDS.RDF.Graph(), text, leaveOpen: true);
        var written = text.ToString()
            .Replace("encoding=\"utf-16\"", "encoding=\"utf-8\"", StringComparison.Ordinal)
            .ReplaceLineEndings("\n");
        var restored =
            format == RdfFormat.TriX
                ? Tagged().Replace(masks.Restore(written, ForXml), "<plainLiteral xml:lang=\"$1\">$2</plainLiteral>")
                : masks.Restore(written, ForJson);
        stream.Write(Encoding.UTF8.GetBytes(restored + "\n"));
    }

    [GeneratedRegex("<typedLiteral datatype=\"@([^\"]+)\">([^<]*)</typedLiteral>")]
    private static partial Regex Tagged();

    private static string ForJson(string text) =>
        JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value;

    private static string ForXml(string text)
    {
        if (text.Any(each => !XmlConvert.IsXmlChar(each) && !char.IsSurrogate(each)))
            throw new MrException(
                ErrorId.MrUnsupported,
                "A literal has a control character, which XML cannot hold. Choose another format."
            );
        return SecurityElement.Escape(text).Replace("\r", "&#13;", StringComparison.Ordinal);
    }
}

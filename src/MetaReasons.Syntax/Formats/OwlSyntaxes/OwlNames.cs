using System.Text;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.OwlSyntaxes;

/// <summary>
/// The prefixes and the base of an ontology document. Its methods throw <see cref="FormatException"/> with a whole
/// message.
/// </summary>
internal sealed class OwlNames(DocumentBuilder document, string? baseIri)
{
    private readonly Dictionary<string, string> prefixes = new()
    {
        ["owl"] = Owl.Namespace,
        ["rdf"] = Rdf.Namespace,
        ["rdfs"] = Rdfs.Namespace,
        ["xsd"] = Xsd.Namespace,
    };

    public string? Base { get; set; } = baseIri;

    public void Declare(string prefix, string iri)
    {
        prefixes[prefix] = Full(iri);
        document.Declare(prefix, prefixes[prefix]);
    }

    public string Full(string reference)
    {
        var iri = Base is null ? reference : Iris.Resolve(Base, reference);
        return Iris.IsValid(iri) ? iri : throw new FormatException(Iris.DescribeInvalid(iri));
    }

    /// <summary>A name without a colon has the empty prefix.</summary>
    public string Expand(string name)
    {
        var colon = name.IndexOf(':');
        var prefix = colon < 0 ? "" : name[..colon];
        return prefixes.TryGetValue(prefix, out var space)
            ? Full(space + name[(colon + 1)..])
            : throw new FormatException(
                $"The prefix '{prefix}:' of '{name}' is not declared. Declare it at the top of the file."
            );
    }

    /// <summary>Reads an IRI in angle brackets, a prefixed name or a blank node.</summary>
    public Term Resource(string text) =>
        text switch
        {
            ['<', .. var reference, '>'] => Term.Iri(Full(reference)),
            ['_', ':', .. var label] => Term.Blank(label),
            _ => Term.Iri(Expand(text)),
        };

    public static Term Tagged(string text, string language) =>
        RdfNameChars.IsLanguage(language)
            ? Term.Text(text, language)
            : throw new FormatException($"'{language}' is not a language tag. Write one such as en-GB.");

    /// <summary>The text between two quotes. Only a quote and a backslash are escaped.</summary>
    public static string Unquoted(string quoted)
    {
        var text = new StringBuilder(quoted.Length);
        for (var at = 1; at < quoted.Length - 1; at++)
            text.Append(quoted[at] == '\\' && quoted[at + 1] is '"' or '\\' ? quoted[++at] : quoted[at]);
        return text.ToString();
    }
}

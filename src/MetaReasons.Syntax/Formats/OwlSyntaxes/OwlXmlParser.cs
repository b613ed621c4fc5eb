using System.Text;
using System.Xml;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.RdfXml;

namespace MetaReasons.Syntax.Formats.OwlSyntaxes;

/// <summary>Parses OWL/XML, one axiom at a time.</summary>
internal sealed class OwlXmlParser(XmlInput input, DocumentBuilder document, string? baseIri, ProgressMonitor monitor)
{
    private readonly XmlReader xml = input.Reader;
    private readonly OwlNames names = new(document, baseIri);
    private readonly OwlStatements statements = new(document);
    private bool hasOwnBase;
    private bool hasWarned;

    public void Parse()
    {
        try
        {
            Ontology();
        }
        catch (FormatException fault)
        {
            throw input.Error(fault.Message);
        }

        // Whatever follows the root must be well formed too, or a second document would be lost.
        while (xml.Read()) { }
    }

    private void Ontology()
    {
        input.EnterRoot();
        if (xml is not { NamespaceURI: Owl.Namespace, LocalName: "Ontology" })
            throw input.Error(
                $"OWL/XML starts with <Ontology> in the OWL namespace, not with <{xml.Name}>. Check -Format."
            );
        if (xml.GetAttribute("xml:base") is { } given)
            (names.Base, hasOwnBase) = (names.Full(given), true);
        string? Optional(string name) => xml.GetAttribute(name) is { } iri ? names.Full(iri) : null;
        statements.Header(Optional("ontologyIRI"), Optional("versionIRI"));

        var reader = new OwlTreeReader(statements);
        for (var isEmpty = xml.IsEmptyElement; !isEmpty && NextChild(); )
        {
            monitor.ThrowIfCancelled();
            if (xml.LocalName != "Prefix")
            {
                Elements().ForEach(reader.Read);
                continue;
            }
            names.Declare(input.RequiredAttribute("name"), input.RequiredAttribute("IRI"));
            Text();
        }
    }

    /// <summary>Reads an element as the functional syntax would have it. Only a facet gives two nodes.</summary>
    private List<OwlNode> Elements()
    {
        input.CheckDepth();
        if (xml.NamespaceURI != Owl.Namespace)
            throw input.Error($"<{xml.Name}> is not an element of OWL/XML. Remove it.");
        var (name, (line, column)) = (xml.LocalName, input.Position);
        MrSyntaxException Error(string problem) => new(input.File, line, column, problem);
        OwlNode Leaf(Term term) => new("", [], term, Error);

        switch (name)
        {
            case "Literal":
                return [Leaf(Literal())];
            case "IRI":
                return [Leaf(Term.Iri(Iri(Text().Trim())))];
            case "AbbreviatedIRI":
                return [Leaf(Term.Iri(names.Expand(Text().Trim())))];
            case "Import":
                return [new OwlNode(name, [Leaf(Term.Iri(names.Full(Text().Trim())))], null, Error)];
            case "AnonymousIndividual":
                var label = input.RequiredAttribute("nodeID");
                Text();
                return [Leaf(Term.Blank(label))];
        }

        List<OwlNode> arguments = [];
        if ((xml.GetAttribute("IRI") ?? xml.GetAttribute("facet")) is { } iri)
            arguments.Add(Leaf(Term.Iri(Iri(iri))));
        else if (xml.GetAttribute("abbreviatedIRI") is { } abbreviated)
            arguments.Add(Leaf(Term.Iri(names.Expand(abbreviated))));
        else if (xml.GetAttribute("cardinality") is { } count)
            arguments.Add(Leaf(Term.Literal(count.Trim())));
        for (var isEmpty = xml.IsEmptyElement; !isEmpty && NextChild(); )
            arguments.AddRange(Elements());
        return name == "FacetRestriction" ? arguments : [new OwlNode(name, arguments, null, Error)];
    }

    /// <summary>
    /// Protégé shortens an IRI by cutting the base off it, where the standard would resolve it. So the rest is appended
    /// to a base that ends in #, and so is a rest that starts with a slash.
    /// </summary>
    private string Iri(string reference)
    {
        var resolved = names.Full(reference);
        if (!hasOwnBase || Iris.IsAbsolute(reference) || reference is ['#' or '.', ..] or ['/', '/', ..])
            return resolved;
        var appended = names.Base + reference;
        if (names.Base is [.., '#'] || appended == resolved)
            return names.Full(appended);
        var (taken, other) = reference.StartsWith('/') ? (appended, resolved) : (resolved, appended);
        if (!hasWarned)
            monitor.Warn(
                $"In {input.File ?? "the text"}, '{reference}' is read as <{taken}>. "
                    + $"It could mean <{other}>: if so, write such IRIs in full."
            );
        hasWarned = true;
        return names.Full(taken);
    }

    private Term Literal()
    {
        var language = xml.XmlLang;
        var datatype = xml.GetAttribute("datatypeIRI") is { } iri ? Iri(iri) : null;
        var text = Text();
        if (datatype is not (null or Rdf.Namespace + "PlainLiteral" or Term.LangString))
            return Term.Literal(text, datatype);
        return language.Length > 0 ? OwlNames.Tagged(text, language) : Term.Literal(text);
    }

    private string Text()
    {
        var text = new StringBuilder();
        for (var isEmpty = xml.IsEmptyElement; !isEmpty && xml.Read() && xml.NodeType != XmlNodeType.EndElement; )
        {
            if (xml.NodeType == XmlNodeType.Element)
                throw input.Error($"<{xml.Name}> stands where only text may. Escape the markup.");
            if (xml.NodeType is not (XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
                text.Append(xml.Value);
        }
        return text.ToString();
    }

    private bool NextChild()
    {
        while (xml.Read() && xml.NodeType is not (XmlNodeType.Element or XmlNodeType.EndElement))
        {
            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && !string.IsNullOrWhiteSpace(xml.Value))
                throw input.Error("Text stands where only elements may. Put it inside a <Literal>.");
        }
        return xml.NodeType == XmlNodeType.Element;
    }
}

using System.Net;
using System.Text;
using System.Xml;
using MetaReasons.Features.Queries;
using MetaReasons.Server.Http;

namespace MetaReasons.Server.Results;

/// <summary>The SPARQL Query Results XML Format.</summary>
internal static class XmlResults
{
    private const string Namespace = "http://www.w3.org/2005/sparql-results#";

    private static readonly XmlWriterSettings Settings = new()
    {
        Encoding = new UTF8Encoding(false),
        NewLineHandling = NewLineHandling.Entitize,
    };

    public static void Write(Stream stream, QueryResult result)
    {
        using var xml = XmlWriter.Create(stream, Settings);
        xml.WriteStartElement("sparql", Namespace);
        xml.WriteStartElement("head", Namespace);
        foreach (var variable in (result as QueryResult.Rows)?.Variables ?? [])
        {
            xml.WriteStartElement("variable", Namespace);
            xml.WriteAttributeString("name", variable);
            xml.WriteEndElement();
        }
        xml.WriteEndElement();
        if (result is QueryResult.Rows rows)
            WriteRows(xml, rows);
        else
            xml.WriteElementString("boolean", Namespace, XmlConvert.ToString(((QueryResult.Answer)result).Value));
        xml.WriteEndDocument();
    }

    private static void WriteRows(XmlWriter xml, QueryResult.Rows rows)
    {
        xml.WriteStartElement("results", Namespace);
        foreach (var row in rows.Values)
        {
            xml.WriteStartElement("result", Namespace);
            foreach (var (variable, term) in ResultTerms.Bound(rows.Variables, row))
                WriteBinding(xml, variable, term);
            xml.WriteEndElement();
        }
    }

    private static void WriteBinding(XmlWriter xml, string variable, Term term)
    {
        var (kind, value, datatype) = ResultTerms.Describe(term);
        try
        {
            xml.WriteStartElement("binding", Namespace);
            xml.WriteAttributeString("name", variable);
            xml.WriteStartElement(kind, Namespace);
            if (datatype is not null)
                xml.WriteAttributeString("datatype", datatype);
            if (term.Language is not null)
                xml.WriteAttributeString("xml", "lang", null, term.Language);
            xml.WriteString(value);
            xml.WriteEndElement();
            xml.WriteEndElement();
        }
        catch (ArgumentException)
        {
            throw new HttpException(
                HttpStatusCode.NotAcceptable,
                "The result holds a character that XML cannot. Accept application/sparql-results+json."
            );
        }
    }
}

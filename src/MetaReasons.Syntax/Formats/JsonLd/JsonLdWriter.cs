using System.Text.Encodings.Web;
using System.Text.Json;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Writing;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>
/// Writes JSON-LD in expanded form: with no context, no IRI can be taken for a prefixed name, and every value stays a
/// string.
/// </summary>
internal static class JsonLdWriter
{
    public static void Write(Stream stream, ExportedStatements content)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartArray();
            foreach (var (name, statements) in content.Graphs)
            {
                if (name is null)
                {
                    Nodes(json, statements, content);
                    continue;
                }
                json.WriteStartObject();
                json.WriteString("@id", TermKey.Decode(name).Value);
                json.WriteStartArray("@graph");
                Nodes(json, statements, content);
                json.WriteEndArray();
                json.WriteEndObject();
            }
            json.WriteEndArray();
        }
        stream.Write("\n"u8);
    }

    private static void Nodes(Utf8JsonWriter json, Triple[] statements, ExportedStatements content)
    {
        var terms = content.Terms;
        foreach (var description in ExportedStatements.Runs(statements, statement => statement.S))
        {
            json.WriteStartObject();
            json.WriteString("@id", terms.Decode(description[0].S).Value);
            foreach (var values in ExportedStatements.Runs(description, statement => statement.P))
            {
                var types = values[0].P == Rdf.Type && !values.Any(statement => terms.IsLiteral(statement.O));
                json.WriteStartArray(types ? "@type" : terms.Decode(values[0].P).Value);
                foreach (var statement in values)
                {
                    var value = terms.Decode(content.PollCancellation(statement).O);
                    if (types)
                        json.WriteStringValue(value.Value);
                    else
                        Value(json, value);
                    if (json.BytesPending > 1 << 16)
                        json.Flush();
                }
                json.WriteEndArray();
            }
            json.WriteEndObject();
        }
    }

    private static void Value(Utf8JsonWriter json, Term term)
    {
        json.WriteStartObject();
        json.WriteString(term.Kind == TermKind.Literal ? "@value" : "@id", term.Value);
        if (term.Language is not null)
            json.WriteString("@language", term.Language);
        else if (term.Datatype is not (null or Term.XsdString))
            json.WriteString("@type", term.Datatype);
        json.WriteEndObject();
    }
}

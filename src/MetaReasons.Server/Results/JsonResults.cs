using System.Text.Json;
using MetaReasons.Features.Queries;

namespace MetaReasons.Server.Results;

/// <summary>The SPARQL 1.1 Query Results JSON Format.</summary>
internal static class JsonResults
{
    private const int FlushBytes = 1 << 14;

    public static void Write(Stream stream, QueryResult result)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteStartObject("head");
        if (result is QueryResult.Rows rows)
        {
            json.WriteStartArray("vars");
            foreach (var variable in rows.Variables)
                json.WriteStringValue(variable);
            json.WriteEndArray();
            json.WriteEndObject();
            WriteRows(json, rows);
        }
        else
        {
            json.WriteEndObject();
            json.WriteBoolean("boolean", ((QueryResult.Answer)result).Value);
        }
        json.WriteEndObject();
    }

    private static void WriteRows(Utf8JsonWriter json, QueryResult.Rows rows)
    {
        json.WriteStartObject("results");
        json.WriteStartArray("bindings");
        foreach (var row in rows.Values)
        {
            json.WriteStartObject();
            foreach (var (variable, term) in ResultTerms.Bound(rows.Variables, row))
            {
                var (kind, value, datatype) = ResultTerms.Describe(term);
                json.WriteStartObject(variable);
                json.WriteString("type", kind);
                json.WriteString("value", value);
                if (datatype is not null)
                    json.WriteString("datatype", datatype);
                if (term.Language is not null)
                    json.WriteString("xml:lang", term.Language);
                json.WriteEndObject();
                FlushIfFull(json);
            }
            json.WriteEndObject();
            FlushIfFull(json);
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>
    /// The writer would otherwise keep everything from the stream, which is where the size is limited.
    /// </summary>
    private static void FlushIfFull(Utf8JsonWriter json)
    {
        if (json.BytesPending > FlushBytes)
            json.Flush();
    }
}

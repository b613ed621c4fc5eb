using System.Text.Json;
using System.Xml.Linq;
using MetaReasons.Core.Tests.W3c;

namespace MetaReasons.Core.Tests.Sparql;

/// <summary>Reads the suite's three result formats as rows. The answer to an ASK is one empty row, or none.</summary>
internal static class ExpectedResults
{
    private const string Rs = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#";
    private static readonly XNamespace Results = "http://www.w3.org/2005/sparql-results#";

    public static (IEnumerable<string> Variables, IEnumerable<Dictionary<string, Term>> Rows) Read(string path) =>
        Path.GetExtension(path) switch
        {
            ".srx" => Xml(XElement.Load(path, LoadOptions.PreserveWhitespace)),
            ".srj" => Json(JsonDocument.Parse(File.ReadAllText(path)).RootElement),
            _ => ResultSet(new Manifest(path)),
        };

    private static (IEnumerable<string>, IEnumerable<Dictionary<string, Term>>) Xml(XElement root) =>
        (
            root.Descendants(Results + "variable").Select(variable => variable.Attribute("name")!.Value),
            root.Element(Results + "boolean") is { } answer
                ? Answer((bool)answer)
                : root.Descendants(Results + "result")
                    .Select(row =>
                        row.Elements()
                            .ToDictionary(
                                binding => binding.Attribute("name")!.Value,
                                binding =>
                                    binding
                                        .Elements()
                                        .Select(term =>
                                            Make(
                                                term.Name.LocalName,
                                                term.Value,
                                                (string?)term.Attribute("datatype"),
                                                (string?)term.Attribute(XNamespace.Xml + "lang")
                                            )
                                        )
                                        .Single()
                            )
                    )
        );

    private static (IEnumerable<string>, IEnumerable<Dictionary<string, Term>>) Json(JsonElement root)
    {
        if (root.TryGetProperty("boolean", out var answer))
            return ([], Answer(answer.GetBoolean()));
        return (
            root.GetProperty("head").GetProperty("vars").EnumerateArray().Select(variable => variable.GetString()!),
            root.GetProperty("results")
                .GetProperty("bindings")
                .EnumerateArray()
                .Select(row =>
                    row.EnumerateObject()
                        .ToDictionary(
                            binding => binding.Name,
                            binding =>
                                Make(
                                    Field(binding, "type")!,
                                    Field(binding, "value")!,
                                    Field(binding, "datatype"),
                                    Field(binding, "xml:lang")
                                )
                        )
                )
        );

        static string? Field(JsonProperty binding, string name) =>
            binding.Value.TryGetProperty(name, out var field) ? field.GetString() : null;
    }

    private static (IEnumerable<string>, IEnumerable<Dictionary<string, Term>>) ResultSet(Manifest file) =>
        (
            file.Objects(null, Rs + "resultVariable").Select(variable => variable.Value),
            file.Objects(null, Rs + "solution")
                .Select(row =>
                    file.Objects(row, Rs + "binding")
                        .ToDictionary(
                            binding => file.Objects(binding, Rs + "variable").Single().Value,
                            binding => file.Objects(binding, Rs + "value").Single()
                        )
                )
        );

    private static Dictionary<string, Term>[] Answer(bool truth) =>
        truth
            ?
            [
                [],
            ]
            : [];

    private static Term Make(string type, string value, string? datatype, string? language) =>
        type switch
        {
            "uri" => Term.Iri(value),
            "bnode" => Term.Blank(value),
            _ => language is null ? Term.Literal(value, datatype ?? Term.XsdString) : Term.Text(value, language),
        };
}

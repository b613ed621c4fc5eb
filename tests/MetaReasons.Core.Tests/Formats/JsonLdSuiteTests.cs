using System.Text.Json;
using MetaReasons.Core.Tests.W3c;
using MetaReasons.Engine;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Formats;

/// <summary>The toRdf suite of JSON-LD 1.1, from its manifest.</summary>
public sealed class JsonLdSuiteTests
{
    private const string Right = "right";
    private const string Refused = "refused";

    /// <summary>The standard drops a statement with an invalid IRI or tag in silence. We refuse its document.</summary>
    private static readonly string[] WithInvalidTerms =
    [
        "te060",
        "te122",
        "tli12",
        "tli14",
        "twf01",
        "twf02",
        "twf03",
        "twf04",
        "twf05",
        "twf07",
    ];

    [Fact]
    public void No_case_gives_a_wrong_graph_and_no_invalid_document_loads()
    {
        var folder = SharedData.PathOf("data/json-ld");
        using var manifest = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "toRdf-manifest.jsonld")));
        var baseIri = manifest.RootElement.GetProperty("baseIri").GetString()!;
        var files = Directory.GetFiles(folder, "*.jsonld", SearchOption.AllDirectories);
        var map = files.ToDictionary(file => baseIri + Path.GetRelativePath(folder, file).Replace('\\', '/'));
        var entries = manifest.RootElement.GetProperty("sequence").EnumerateArray().ToLookup(ReasonToExclude);

        var surprises =
            from entry in entries[null]
            let id = entry.GetProperty("@id").GetString()![1..]
            let outcome = Run(entry, folder, baseIri, map)
            where outcome != (WithInvalidTerms.Contains(id) ? Refused : Right)
            select $"{id} {entry.GetProperty("name")}: {outcome}";

        Assert.Equal("", string.Join('\n', surprises));
        Assert.Equal((467, 443), (entries.Sum(group => group.Count()), entries[null].Count()));
    }

    private static string? ReasonToExclude(JsonElement entry) =>
        entry switch
        {
            _ when Option(entry, "specVersion") == "json-ld-1.0" || Option(entry, "processingMode") == "json-ld-1.0" =>
                "It is for a processor of JSON-LD 1.0, and 1.1 says otherwise.",
            _ when Option(entry, "rdfDirection") is not null =>
                "It needs an option that is not normative, for text direction.",
            _ when Option(entry, "expandContext") is not null =>
                "It needs an option of the API: a context that the document does not name.",
            _ => null,
        };

    private static string? Option(JsonElement entry, string name) =>
        entry.TryGetProperty("option", out var options) && options.TryGetProperty(name, out var value)
            ? value.ToString()
            : null;

    private static string Run(JsonElement entry, string folder, string baseIri, Dictionary<string, string> map)
    {
        var input = entry.GetProperty("input").GetString()!;
        var options = new ReadOptions
        {
            Format = RdfFormat.JsonLd,
            BaseIri = Option(entry, "base") ?? baseIri + input,
            ContextMap = map,
        };
        var isInvalid = entry.TryGetProperty("expectErrorCode", out _);
        RdfDocument document;
        try
        {
            document = RdfReader.Read(Path.Combine(folder, input), options, new ProgressMonitor());
        }
        catch (MrException)
        {
            return isInvalid ? Right : Refused;
        }

        if (isInvalid)
            return "accepted";
        if (!entry.TryGetProperty("expect", out var expected))
            return Right;
        return Isomorphism.Holds(document, Documents.Read(Path.Combine(folder, expected.GetString()!)))
            ? Right
            : "wrong";
    }
}

using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Writing;
using Newtonsoft.Json.Linq;

namespace MetaReasons.Syntax.Formats.DotNetRdf;

/// <summary>
/// Walks the data as a frame would embed it, and refuses if that gets too deep or too large. The library can be stopped
/// by neither.
/// </summary>
internal sealed class FrameSize
{
    /// <summary>Each node that is embedded takes two levels of JSON, an array and an object.</summary>
    private const int MostDepth = (Nesting.MaxDepth / 2) - 4;

    private readonly ExportedStatements content;
    private readonly ILookup<int, Triple> bySubject;
    private readonly ILookup<int, Triple>? byObject;
    private readonly bool embedsAlways;
    private readonly bool embedsNever;
    private readonly long mostValues;
    private readonly HashSet<int> embedded = [];
    private long values;

    public FrameSize(ExportedStatements content, JToken frame, long mostValues)
    {
        (this.content, this.mostValues) = (content, mostValues);
        var statements = content.Graphs.SelectMany(graph => graph.Statements).ToList();
        var members = (frame as JContainer)?.Descendants().OfType<JProperty>().ToList() ?? [];
        bool Has(string keyword) =>
            members.Exists(member => member.Name == keyword || (member.Value is JValue value && $"{value}" == keyword));
        bySubject = statements.ToLookup(statement => statement.S);
        byObject = Has("@reverse") ? statements.ToLookup(statement => statement.O) : null;
        embedsAlways = Has("@always");
        embedsNever =
            frame is JObject top
            && $"{top["@embed"]}" == "@never"
            && members.Count(member => member.Name == "@embed") == 1
            && top.Properties().All(member => member.Name.StartsWith('@'));
    }

    /// <param name="expanded">The frame in expanded form, whose @id or @type tells which nodes it can match.</param>
    public void Require(JArray expanded)
    {
        List<int> Named(string keyword) =>
            expanded is [JObject frame]
            && frame[keyword] is { } given
            && (given is JArray list ? [.. list] : new[] { given }) is var all
            && Array.TrueForAll(all, each => each.Type == JTokenType.String)
                ? [.. all.Select(iri => content.Terms.Find(Term.Iri((string)iri!)))]
                : [];
        var (ids, types) = (Named("@id"), Named("@type"));
        foreach (var node in bySubject)
        {
            var matches =
                ids.Count > 0
                    ? ids.Contains(node.Key)
                    : types.Count == 0 || node.Any(each => each.P == Rdf.Type && types.Contains(each.O));
            embedded.Clear();
            if (matches)
                Embed(node.Key, depth: 0);
        }
    }

    private void Embed(int node, int depth)
    {
        if (!embedded.Add(node))
            return;
        if (depth > MostDepth)
            throw Refusal($"nest more than {MostDepth} nodes deep");
        foreach (var statement in bySubject[node].Concat(byObject?[node] ?? []))
        {
            if (++values > mostValues)
                throw Refusal($"write more than {mostValues:N0} values");
            var next = statement.S == node ? statement.O : statement.S;
            if (!embedsNever && statement.P != Rdf.Type && bySubject.Contains(next))
                Embed(next, depth + 1);
        }
        if (embedsAlways)
            embedded.Remove(node);
    }

    private static MrException Refusal(string what) =>
        new(
            ErrorId.MrLimitExceeded,
            $"The frame could {what}. Give it an @id or a @type, or \"@embed\": \"@never\", or frame less data."
        );
}

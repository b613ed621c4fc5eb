using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Features.Meta;

/// <summary>
/// The metatheories of a new store. The store gets its own copy of their axioms, so no upgrade changes who can see
/// what.
/// </summary>
internal static class BuiltInTheories
{
    private static readonly Lazy<RdfDocument[]> Documents = new(() =>
        [.. BuiltInNames.Theories.Select(theory => Read(theory.Name))]
    );

    public static Catalog AddTo(Catalog catalog, TermSource terms)
    {
        _ = new MetaTerms(terms.Intern);
        foreach (var ((name, _, space), document) in BuiltInNames.Theories.Zip(Documents.Value))
        {
            int Id(int local) => terms.Intern(document.Terms.Key(local));
            var statements = document
                .Graphs.Values.SelectMany(graph => graph.All())
                .SelectMany(triple => new[] { Id(triple.S), Id(triple.P), Id(triple.O) });
            catalog = catalog.Put(
                new MetatheoryEntry([.. statements], space, Enabled: true, BuiltIn: true)
                {
                    Id = catalog.NextId,
                    Name = name,
                }
            );
        }
        return catalog;
    }

    private static RdfDocument Read(string name)
    {
        using var text = new StreamReader(typeof(BuiltInTheories).Assembly.GetManifestResourceStream($"{name}.ttl")!);
        return RdfReader.Parse(text.ReadToEnd(), RdfFormat.Turtle);
    }
}

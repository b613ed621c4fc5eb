using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.W3c;

/// <summary>A W3C test manifest, or any other RDF file that describes tests or their results.</summary>
internal sealed class Manifest
{
    public const string Mf = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

    private readonly TermTable terms;
    private readonly Graph graph;

    /// <param name="relative">A path in the shared folder, such as "data/w3c-rdf/rdf-turtle/manifest.ttl".</param>
    public Manifest(string relative)
    {
        var document = RdfReader.Read(SharedData.PathOf(relative), new ReadOptions(), new ProgressMonitor());
        terms = document.Terms;
        graph = document.Graphs[Vocabulary.None];
    }

    public IEnumerable<Term> Entries => Objects(null, Mf + "entries").SelectMany(List);

    public static string PathOf(Term file) => new Uri(file.Value).LocalPath;

    /// <param name="subject">Null for any.</param>
    public IEnumerable<Term> Objects(Term? subject, string predicate) =>
        graph
            .Match(
                subject is null ? Vocabulary.None : terms.Intern(subject),
                terms.Intern(Term.Iri(predicate)),
                Vocabulary.None
            )
            .Select(triple => terms.Decode(triple.O));

    public Term? Value(Term? subject, string predicate) => Objects(subject, predicate).SingleOrDefault();

    /// <summary>The local name of the entry's class.</summary>
    public string TypeOf(Term entry) => Value(entry, Rdf.Namespace + "type")!.Value.Split('#')[^1];

    public IEnumerable<Term> List(Term head)
    {
        for (var cell = head; cell.Value != Rdf.Namespace + "nil"; cell = Value(cell, Rdf.Namespace + "rest")!)
            yield return Value(cell, Rdf.Namespace + "first")!;
    }
}

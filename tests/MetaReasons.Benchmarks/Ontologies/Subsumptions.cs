using System.Diagnostics;
using System.Xml.Linq;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using MetaReasons.Engine.Tableau.Knowledge;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Benchmarks;

/// <summary>
/// The taxonomy of a file as sorted pairs of a class and one that includes it. An unsatisfiable class is paired with
/// owl:Nothing alone.
/// </summary>
internal static class Subsumptions
{
    public const string Konclude = "/usr/bin/Konclude";

    /// <summary>
    /// The classes of RDF itself that the published ontologies use. They are reasoned with, and not listed.
    /// </summary>
    private static readonly string[] Borrowed = [Rdfs.Namespace + "Class", Rdf.Namespace + "Property"];

    public const string Nothing = Owl.Namespace + "Nothing";

    public static List<(string Sub, string Super)> Ours(params string[] files)
    {
        var monitor = new ProgressMonitor();
        var terms = new TermTable();
        var read = OntologyReader.Read(Load(files, terms), terms, monitor);
        var reasoner = new Reasoner(
            [.. read.Axioms.Select(each => each.Axiom)],
            monitor,
            TimeSpan.FromSeconds(30),
            read.Unread
        );
        return Pairs(reasoner.ClassNames, name =>
            reasoner.Classes.Of(name) is { IsSatisfiable: true } position
                ? [.. position.Supers, .. position.Equivalents]
                : [Nothing]
        );
    }

    /// <summary>
    /// Writes the files as one, with every class declared an owl:Class. Konclude drops the axioms about any other, and
    /// all of schema.org's are only an rdfs:Class.
    /// </summary>
    public static void WriteForKonclude(string[] files, string target)
    {
        var monitor = new ProgressMonitor();
        var terms = new TermTable();
        var graph = Load(files, terms);
        var names = new Signature(OntologyReader.Read(graph, terms, monitor).Axioms.Select(each => each.Axiom)).Classes;
        var declared = Graph.Of(
            names.Concat(Borrowed).Select(iri => new Triple(terms.Intern(Term.Iri(iri)), Rdf.Type, Owl.Class))
        );
        RdfWriter.Write(target, RdfFormat.NTriples, [(null, graph.Union(declared))], terms, [], monitor);
    }

    private static Graph Load(string[] files, TermTable terms) =>
        Graph.Of(
            from file in files
            let document = RdfReader.Read(file, new ReadOptions(), new ProgressMonitor())
            from triple in document.Graphs.Values.Single().All()
            select new Triple(
                terms.Intern(document.Terms, triple.S),
                terms.Intern(document.Terms, triple.P),
                terms.Intern(document.Terms, triple.O)
            )
        );

    public static List<(string Sub, string Super)> OfKonclude(string file)
    {
        var axioms = RunKonclude(file)
            .Elements()
            .ToLookup(
                axiom => axiom.Name.LocalName,
                axiom => axiom.Elements().Select(each => (string)each.Attribute("IRI")!).ToList()
            );
        var direct = axioms["SubClassOf"]
            .Select(pair => (Sub: pair[0], Super: pair[1]))
            .Concat(
                from members in axioms["EquivalentClasses"]
                from sub in members
                from super in members
                select (Sub: sub, Super: super)
            )
            .ToLookup(pair => pair.Sub, pair => pair.Super);
        return Pairs(direct.Select(each => each.Key), name =>
        {
            List<string> above = [name];
            for (var i = 0; i < above.Count; i++)
                above.AddRange([.. direct[above[i]].Except(above)]);
            return above.Contains(Nothing) ? [Nothing] : above;
        });
    }

    private static List<(string Sub, string Super)> Pairs(
        IEnumerable<string> names,
        Func<string, List<string>> above
    ) =>
        [
            .. (
                from sub in names
                where sub != Nothing && sub != Concept.Thing.Iri && !Borrowed.Contains(sub)
                from super in above(sub)
                where super != sub && super != Concept.Thing.Iri && !Borrowed.Contains(super)
                select (sub, super)
            ).Order(),
        ];

    private static XElement RunKonclude(string file)
    {
        var output = Path.GetTempFileName();
        // With its default of one worker, Konclude 0.7.0 can wait for ever.
        using var process = Process.Start(
            new ProcessStartInfo(Konclude, ["classification", "-w", "2", "-i", file, "-o", output])
            {
                RedirectStandardOutput = true,
            }
        )!;
        try
        {
            process.BeginOutputReadLine();
            return process.WaitForExit(TimeSpan.FromSeconds(30))
                ? XElement.Load(output)
                : throw new TimeoutException("Konclude did not finish.");
        }
        finally
        {
            process.Kill();
            File.Delete(output);
        }
    }
}

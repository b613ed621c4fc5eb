using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Ontology.Models;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Ontologies;

/// <summary>Sets a dataset's data against its ontology, both as the user may read them.</summary>
internal sealed class ModelReader(Access access)
{
    private static readonly int[] Notes = [Rdfs.Label, Rdfs.Comment, Rdfs.SeeAlso, Rdfs.IsDefinedBy];

    /// <summary>What cannot be checked is MrUnsupported, or only a warning if a violation elsewhere settles the question.</summary>
    /// <param name="statedOnly">Leaves inferred statements out.</param>
    public IEnumerable<ModelViolation> Violations(string name, bool statedOnly)
    {
        var dataset = access.Dataset(name);
        var sight = access.Visible(dataset);
        var read = Read(dataset);
        var terms = access.Snapshot.NewScope();
        var printer = new ManchesterPrinter(access.Catalog.PrefixMap.Shorten);
        var maker = new StatementMaker(access);
        var statements = statedOnly ? sight.Base(access.Monitor) : sight.Statements(access.Monitor);
        var checker = new ModelChecker([.. read.Axioms.Select(each => each.Axiom)], statements, terms, printer, access.Monitor);
        var isSettled = false;
        foreach (var (axiom, breach) in checker.Breaches())
        {
            isSettled = true;
            var individual = terms.Decode(breach.Individual);
            yield return new ModelViolation(dataset.Name, individual, printer.Print(axiom), $"{printer.Print(individual)} {breach.Problem}.",
                [.. breach.Statements.Distinct().Select(triple => maker.Make(dataset, sight, triple))]);
        }
        var undecided = read.Unread is [var first, ..]
            ? new MrException(ErrorId.MrUnsupported, $"Part of the dataset cannot be checked, since it holds {first}. Correct or remove it.")
            : checker.Undecided;
        if (undecided is not null)
            access.Monitor.Warn(isSettled ? $"There may be more violations. {undecided.Message}" : throw undecided);
    }

    /// <summary>Writes the schema axioms as they are stated, with the labels and comments of what they name.</summary>
    /// <param name="minimal">Keeps only what the instance data needs.</param>
    public void Export(string path, string name, RdfFormat? format, bool minimal) => new Exporter(access).Write(path, format, terms =>
    {
        var dataset = access.Dataset(name);
        var read = Read(dataset);
        var stated = access.Visible(dataset).Base(access.Monitor);
        if (read.Unread.Count > 0)
            access.Monitor.Warn($"What is not well-formed OWL was left out, in {read.Unread.Count} places. The first: {read.Unread[0]}");
        var module = minimal ? LocalityModule.Of([.. read.Axioms.Select(each => each.Axiom)], access.Monitor) : null;
        var schema = read.Axioms.Where(each => module?.Contains(each.Axiom) ?? !Mentions.IsData(each.Axiom)).ToList();
        var names = schema.SelectMany(each => new Mentions(each.Axiom).Names).Distinct().Select(iri => terms.Intern(Term.Iri(iri))).ToList();
        var statements = schema.SelectMany(each => each.Statements).ToList();
        var notes = names.SelectMany(id => Notes.SelectMany(predicate => stated.Match(id, predicate, Vocabulary.None)));
        return [(null, Graph.Of([.. statements, .. notes, .. Datatypes([.. names, .. statements.Select(triple => triple.S)], stated, terms)]))];
    });

    /// <summary>The declarations and definitions of those terms that are datatypes. The axioms hold a definition in place of its name, and only where it is used.</summary>
    private static IEnumerable<Triple> Datatypes(int[] among, Graph graph, TermSource terms)
    {
        var entities = new Entities(graph, terms);
        foreach (var datatype in entities.Datatypes.Intersect(among))
        {
            var definition = new ExpressionReader(graph, terms, entities);
            definition.Class(datatype);
            var nodes = definition.Used.Select(part => part.S).Append(datatype).Distinct();
            foreach (var triple in definition.Used.Concat(nodes.SelectMany(node => graph.Match(node, Rdf.Type, Vocabulary.None).Where(type => type.O is Rdfs.Datatype or Owl.DataRange))))
                yield return triple;
        }
    }

    private ReadOntology Read(DatasetEntry dataset) => new UserOntology(access, dataset, null).Read;
}

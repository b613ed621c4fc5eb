using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Ontology.Models;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Ontologies;

/// <summary>Sets a dataset's data against its ontology, both as the user may read them.</summary>
internal sealed class ModelReader(UserView view)
{
    private static readonly int[] NotePredicates = [Rdfs.Label, Rdfs.Comment, Rdfs.SeeAlso, Rdfs.IsDefinedBy];

    /// <summary>
    /// What cannot be checked is MrUnsupported, or only a warning if a violation elsewhere settles the question.
    /// </summary>
    /// <param name="statedOnly">Leaves inferred statements out.</param>
    public IEnumerable<ModelViolation> Violations(string name, bool statedOnly)
    {
        var dataset = view.Dataset(name);
        var visible = view.Visible(dataset);
        var read = Read(dataset);
        var terms = view.NewScope();
        var printer = new ManchesterPrinter(view.Catalog.PrefixMap.Shorten);
        var maker = view.NewStatementMaker();
        var statements = statedOnly ? visible.Base(view.Monitor) : visible.Statements(view.Monitor);
        var checker = new ModelChecker(
            [.. read.Axioms.Select(each => each.Axiom)],
            statements,
            terms,
            printer,
            view.Monitor
        );
        var hasViolation = false;
        foreach (var (axiom, breach) in checker.Breaches())
        {
            hasViolation = true;
            var individual = terms.Decode(breach.Individual);
            yield return new ModelViolation(
                dataset.Name,
                individual,
                printer.Print(axiom),
                $"{printer.Print(individual)} {breach.Problem}.",
                [.. breach.Statements.Distinct().Select(triple => maker.Make(dataset, visible, triple))]
            );
        }
        var undecided = read.Unread is [var first, ..]
            ? new MrException(
                ErrorId.MrUnsupported,
                $"Part of the dataset cannot be checked, since it holds {first}. Correct or remove it."
            )
            : checker.Undecided;
        if (undecided is null)
            yield break;
        if (!hasViolation)
            throw undecided;
        view.Monitor.Warn($"There may be more violations. {undecided.Message}");
    }

    /// <summary>Writes the schema axioms as they are stated, with the labels and comments of what they name.</summary>
    /// <param name="minimal">Keeps only what the instance data needs.</param>
    public void Export(string path, string name, RdfFormat? format, bool minimal) =>
        new Exporter(view).Write(path, format, terms => [(null, SchemaOf(name, minimal, terms))]);

    private Graph SchemaOf(string name, bool minimal, TermSource terms)
    {
        var dataset = view.Dataset(name);
        var read = Read(dataset);
        var stated = view.Visible(dataset).Base(view.Monitor);
        if (read.Unread.Count > 0)
            view.Monitor.Warn(
                $"What is not well-formed OWL was left out, in {read.Unread.Count} places. The first: {read.Unread[0]}"
            );
        var module = minimal ? LocalityModule.Of([.. read.Axioms.Select(each => each.Axiom)], view.Monitor) : null;
        var schema = read
            .Axioms.Where(each => module?.Contains(each.Axiom) ?? !Mentions.IsAboutIndividuals(each.Axiom))
            .ToList();
        var names = schema
            .SelectMany(each => new Mentions(each.Axiom).Names)
            .Distinct()
            .Select(iri => terms.Intern(Term.Iri(iri)))
            .ToList();
        var statements = schema.SelectMany(each => each.Statements).ToList();
        var notes = names.SelectMany(id =>
            NotePredicates.SelectMany(predicate => stated.Match(id, predicate, Vocabulary.None))
        );
        var datatypes = Datatypes([.. names, .. statements.Select(triple => triple.S)], stated, terms);
        return Graph.Of([.. statements, .. notes, .. datatypes]);
    }

    /// <summary>
    /// The declarations and definitions of those terms that are datatypes. The axioms hold a definition in place of its
    /// name, and only where it is used.
    /// </summary>
    private static IEnumerable<Triple> Datatypes(int[] among, Graph graph, TermSource terms)
    {
        var entities = new Entities(graph, terms);
        foreach (var datatype in entities.Datatypes.Intersect(among))
        {
            var definition = new ExpressionReader(graph, terms, entities);
            definition.Class(datatype);
            var nodes = definition.Used.Select(part => part.S).Append(datatype).Distinct();
            var declarations = nodes
                .SelectMany(node => graph.Match(node, Rdf.Type, Vocabulary.None))
                .Where(type => type.O is Rdfs.Datatype or Owl.DataRange);
            foreach (var triple in definition.Used.Concat(declarations))
                yield return triple;
        }
    }

    private ReadOntology Read(DatasetEntry dataset) => new UserOntology(view, dataset, null).Read;
}

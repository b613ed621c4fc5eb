using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Ontology.Models;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Ontologies;

/// <summary>Tells a dataset's schema from its data, in what the user may read.</summary>
internal sealed class SchemaReader(UserView view)
{
    private static readonly int[] NotePredicates = [Rdfs.Label, Rdfs.Comment, Rdfs.SeeAlso, Rdfs.IsDefinedBy];

    /// <summary>All that is not schema. An expression that both use is in both.</summary>
    public Graph DataOf(DatasetEntry dataset, TermSource terms)
    {
        var aboutIndividuals = Read(dataset).Axioms.Where(each => Mentions.IsAboutIndividuals(each.Axiom));
        var rest = view.Visible(dataset).Readable(view.Monitor).Except(Of(dataset, minimal: false, terms));
        return rest.Union(Graph.Of(aboutIndividuals.SelectMany(each => each.Statements)));
    }

    /// <summary>The schema axioms as they are stated, with the labels and comments of what they name.</summary>
    /// <param name="minimal">Keeps only what the instance data needs.</param>
    public Graph Of(DatasetEntry dataset, bool minimal, TermSource terms)
    {
        var read = Read(dataset);
        var stated = view.Visible(dataset).Base(view.Monitor);
        if (read.Unread.Count > 0)
            view.Monitor.Warn(
                $"What is no well-formed OWL axiom was left out, in {read.Unread.Count} places. "
                    + $"The first: {read.Unread[0]}"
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

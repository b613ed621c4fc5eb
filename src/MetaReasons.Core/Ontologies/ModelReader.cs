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

    /// <summary>Where something cannot be checked, MrUnsupported follows the violations that can be found.</summary>
    /// <param name="statedOnly">Leaves inferred statements out.</param>
    public IEnumerable<ModelViolation> Violations(string name, bool statedOnly)
    {
        var dataset = access.Dataset(name);
        var (sight, read, terms) = (access.Visible(dataset), Read(dataset), access.Snapshot.NewScope());
        var (printer, maker) = (new ManchesterPrinter(access.Catalog.PrefixMap.Shorten), new StatementMaker(access));
        var statements = statedOnly ? sight.Base(access.Work) : sight.Statements(access.Work);
        foreach (var (axiom, breach) in new ModelChecker([.. read.Axioms.Select(each => each.Axiom)], statements, terms, printer, access.Work).Breaches())
        {
            var individual = terms.Decode(breach.Individual);
            yield return new ModelViolation(dataset.Name, individual, printer.Print(axiom), $"{printer.Print(individual)} {breach.Problem}.",
                [.. breach.Statements.Distinct().Select(triple => maker.Make(dataset, sight, triple))]);
        }
        if (read.Unread.Count > 0)
            throw new MrException(ErrorId.MrUnsupported, $"Part of the ontology is not well-formed OWL, so it cannot be checked: {read.Unread[0].TrimEnd('.')}. Correct or remove it.");
    }

    /// <summary>Writes the schema axioms as they are stated, with the labels and comments of what they name.</summary>
    /// <param name="minimal">Keeps only what the instance data needs.</param>
    public void Export(string path, string name, RdfFormat? format, bool minimal) => new Exporter(access).Write(path, format, terms =>
    {
        var dataset = access.Dataset(name);
        var (read, stated) = (Read(dataset), access.Visible(dataset).Base(access.Work));
        if (read.Unread.Count > 0)
            access.Work.Warn($"What is not well-formed OWL was left out, in {read.Unread.Count} places. The first: {read.Unread[0]}");
        var module = minimal ? LocalityModule.Of([.. read.Axioms.Select(each => each.Axiom)], access.Work) : null;
        var schema = read.Axioms.Where(each => module?.Contains(each.Axiom) ?? !Mentions.IsData(each.Axiom)).ToList();
        var notes =
            from iri in schema.SelectMany(each => new Mentions(each.Axiom).Names).Distinct()
            from predicate in Notes
            from triple in stated.Match(terms.Intern(Term.Iri(iri)), predicate, Vocabulary.None)
            select triple;
        return [(null, Graph.Of(schema.SelectMany(each => each.Statements).Concat(notes)))];
    });

    private ReadOntology Read(DatasetEntry dataset) => new UserOntology(access, dataset, null).Read;
}

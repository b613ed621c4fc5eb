using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// Finds the classes and properties that a dataset also uses as instances (ontology middleware, 4.2.3). A rule on the
/// class Species covers what is said of Eagle, but nothing of the eagles.
/// </summary>
internal sealed class PunningFindings(Access everything)
{
    private const int MostNamed = 5;

    private readonly TermSource terms = everything.Snapshot.Terms;

    public IEnumerable<Finding> ClassesUsedAsInstances() => everything.Datasets(null).Select(In).OfType<Finding>();

    private Finding? In(DatasetEntry dataset)
    {
        everything.Monitor.ThrowIfCancelled();
        var visible = everything.Visible(dataset);
        var all = visible.Base(everything.Monitor);
        var schema = SchemaNames(all);
        var objectProperties = all.Match(Vocabulary.None, Rdf.Type, Owl.ObjectProperty)
            .Select(typing => typing.S)
            .ToHashSet();
        bool IsAboutInstances(Triple triple) =>
            triple.P == Rdf.Type
                ? !Vocabulary.IsBuiltIn(triple.O) || triple.O == Owl.NamedIndividual
                : objectProperties.Contains(triple.P);

        var uses = visible
            .Asserted(everything.Monitor)
            .Mentioning([.. schema.Order()])
            .All()
            .Where(IsAboutInstances)
            .Select(triple =>
                (Name: schema.Contains(triple.S) || triple.P == Rdf.Type ? triple.S : triple.O, Statement: triple)
            )
            .Where(use => schema.Contains(use.Name))
            .DistinctBy(use => use.Name)
            .ToList();
        if (uses.Count == 0)
            return null;

        var maker = new StatementMaker(everything);
        var names = uses.Take(MostNamed).Select(use => everything.Catalog.PrefixMap.Shorten(terms.Decode(use.Name)));
        return new Finding(
            FindingKind.ClassUsedAsInstance,
            Severity.Low,
            $"The dataset '{dataset.Name}' uses {uses.Count} classes or properties as instances too, such as "
                + $"{string.Join(", ", names)}. What is said of a class that way does not hold for its members.",
            [.. uses.Select(use => maker.Make(dataset, use.Statement, Origin.Asserted))]
        )
        {
            Dataset = dataset.Name,
        };
    }

    private HashSet<int> SchemaNames(Graph graph)
    {
        IEnumerable<Triple> With(int predicate) => graph.Match(Vocabulary.None, predicate, Vocabulary.None);

        var declared = With(Rdf.Type)
            .Where(typing =>
                typing.O is Owl.Class or Rdfs.Class or Rdf.Property or Owl.ObjectProperty or Owl.DatatypeProperty
            );
        var linked = With(Rdfs.SubClassOf)
            .Concat(With(Rdfs.SubPropertyOf))
            .SelectMany(link => new[] { link.S, link.O });
        var names = With(Rdf.Type)
            .Select(typing => typing.O)
            .Concat(declared.Select(typing => typing.S))
            .Concat(linked)
            .Concat(graph.Predicates);
        return [.. names.Distinct().Where(name => !Vocabulary.IsBuiltIn(name) && terms.IsIri(name))];
    }
}

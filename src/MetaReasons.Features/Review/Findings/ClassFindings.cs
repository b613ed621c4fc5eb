using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.Engine.Tableau;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Explanations;
using MetaReasons.Features.Ontologies;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// Finds the classes that a rule, security class or policy names, and that can have no member. It reads only schemas,
/// so data costs it nothing.
/// </summary>
internal sealed class ClassFindings(Access everything, RuleFindings rules)
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    private TermSource Terms => everything.Snapshot.Terms;

    /// <summary>
    /// Datasets with the same schema are judged together, and a cause that several share is reported once.
    /// </summary>
    public IEnumerable<Finding> Unsatisfiable() =>
        Uses()
            .GroupBy(use => use.Dataset.Id)
            .GroupBy(uses => Schema(uses.First().Dataset))
            .SelectMany(alike => UnsatisfiableIn(alike.Key, [.. alike.SelectMany(uses => uses)]))
            .DistinctBy(each => (each.Use.Entry.Id, each.Use.Iri, SortedStatements(each.Cause)))
            .Select(each => Describe(each.Use, each.Cause));

    private static Items<Triple> SortedStatements(ReadAxiom[] axioms) =>
        [.. axioms.SelectMany(axiom => axiom.Statements).OrderBy(triple => (triple.S, triple.P, triple.O))];

    private IEnumerable<Use> Uses()
    {
        var catalog = everything.Catalog;
        var names = new TermFindings(everything);
        static IEnumerable<Use> Each(Entry entry, IEnumerable<string> iris, Func<IEnumerable<DatasetEntry>> datasets)
        {
            var named = iris.Distinct().ToList();
            if (named.Count == 0)
                return [];
            return datasets().SelectMany(_ => named, (dataset, iri) => new Use(entry, iri, dataset));
        }
        return
        [
            .. catalog.Rules.SelectMany(rule =>
                Each(rule, PolicyQuery.IrisOf(rule.Restriction), () => rules.Datasets(rule))
            ),
            .. catalog
                .Rules.Where(rule => rule.DatasetQuery is not null)
                .SelectMany(rule => Each(rule, PolicyQuery.Of(rule.DatasetQuery!).Query.Iris, () => [catalog.Meta])),
            .. catalog.SecurityClasses.SelectMany(type =>
                Each(type, names.IrisOf(type), () => everything.Datasets(null))
            ),
            .. catalog.Policies.SelectMany(policy => Each(policy, names.IrisOf(policy), () => [catalog.Meta])),
        ];
    }

    private Items<Triple> Schema(DatasetEntry dataset)
    {
        everything.Monitor.ThrowIfCancelled();
        var graph = everything.Visible(dataset).Base(everything.Monitor);
        bool IsSchemaPredicate(int p) =>
            SchemaStatements.Defining.Contains(p)
            || p is Owl.Members or Rdf.First or Rdf.Rest
            || Facet.Iris.Values.Contains(Terms.Decode(p).Value);
        Relation SchemaPart(int p)
        {
            if (p == Rdf.Type)
                return graph[p].Mentioning([.. SchemaStatements.Declaring]);
            return IsSchemaPredicate(p) ? graph[p] : Relation.Empty;
        }
        return [.. Graph.Of(graph.Predicates, SchemaPart).All()];
    }

    private List<(Use Use, ReadAxiom[] Cause)> UnsatisfiableIn(Items<Triple> schema, List<Use> uses)
    {
        var monitor = everything.Monitor;
        var ontology = MetaOntology.WithoutBridges(OntologyReader.Read(Graph.Of(schema), Terms, monitor));
        var reasoner = new Reasoner([.. ontology.Axioms.Select(each => each.Axiom)], monitor, Timeout, ontology.Unread);
        var classes = reasoner.ClassNames.ToHashSet();
        List<(Use, ReadAxiom[])> found = [];
        foreach (var named in uses.Where(use => classes.Contains(use.Iri)).GroupBy(use => use.Iri))
        {
            try
            {
                if (reasoner.IsSatisfiable(new Concept.Named(named.Key)))
                    continue;
                if (new AxiomSearch(ontology, EmptinessOf(named.Key), Terms, monitor, Timeout).One() is { } cause)
                    found.AddRange(named.Select(use => (use, cause)));
            }
            catch (MrException failure) when (AxiomSearch.IsUndecided(failure))
            {
                var reason =
                    failure.Id == ErrorId.MrUnsupported
                        ? failure.Message
                        : $"Its schema takes more than {Timeout.TotalSeconds} s; try Get-MrClass -Unsatisfiable.";
                monitor.Warn($"An unsatisfiable class in '{uses[0].Dataset.Name}' may have been missed. {reason}");
            }
        }
        return found;
    }

    private static OwlAxiom.SubClassOf EmptinessOf(string iri) => new(new Concept.Named(iri), Concept.Nothing);

    private Finding Describe(Use use, ReadAxiom[] cause) =>
        new(
            FindingKind.UnsatisfiableClass,
            use.Entry is RuleEntry { Effect: Effect.Deny } ? Severity.High : Severity.Medium,
            $"The {EntryKind.Of(use.Entry).Noun} '{use.Entry.Name}' names "
                + $"{everything.Catalog.PrefixMap.Shorten(use.Iri)}, "
                + $"which can have no member in '{use.Dataset.Name}'. "
                + "Pipe this finding to Get-MrExplanation to see why.",
            [.. new ExplanationMaker(new UserView(everything), use.Dataset).Statements(cause)]
        )
        {
            Rule = use.Entry.Name,
            Dataset = use.Dataset.Name,
            Axiom = ManchesterPrinter.FullIris.Print(EmptinessOf(use.Iri)),
        };

    private sealed record Use(Entry Entry, string Iri, DatasetEntry Dataset);
}

using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Ontology.Models;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Ontologies;

/// <summary>Sets a dataset's data against its ontology, both as the user may read them.</summary>
internal sealed class ModelReader(UserView view)
{
    /// <summary>
    /// What cannot be checked is MrUnsupported, or only a warning if a violation elsewhere settles the question.
    /// </summary>
    /// <param name="statedOnly">Leaves inferred statements out.</param>
    /// <param name="schema">Another schema, to stand in the place of the dataset's own.</param>
    public IEnumerable<ModelViolation> Violations(string name, bool statedOnly, OtherSchema? schema = null)
    {
        var dataset = view.Dataset(name);
        var visible = view.Visible(dataset);
        var terms = view.NewScope();
        var printer = new ManchesterPrinter(view.Catalog.PrefixMap.Shorten);
        var maker = view.NewStatementMaker(terms);
        var (read, statements) = schema is null
            ? (
                new UserOntology(view, dataset, null).Read,
                statedOnly ? visible.Base(view.Monitor) : visible.Statements(view.Monitor)
            )
            : Under(schema, dataset, statedOnly, terms);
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
        if (read.Unread.Any(each => each.IsRule))
            view.Monitor.Warn($"The SWRL rules in '{dataset.Name}' are not checked.");
        var undecided = read.Unread.FirstOrDefault(each => !each.IsRule) is { } first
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

    /// <inheritdoc cref="SchemaReader.Of"/>
    public void Export(string path, string name, RdfFormat? format, bool minimal) =>
        new Exporter(view).Write(path, format, terms =>
            [(null, new SchemaReader(view).Of(view.Dataset(name), minimal, terms))]
        );

    /// <summary>The dataset's data with the other schema, and with what its rules then infer.</summary>
    private (ReadOntology, StatementSet) Under(
        OtherSchema schema,
        DatasetEntry dataset,
        bool statedOnly,
        TermScope terms
    )
    {
        var graph = new SchemaReader(view).DataOf(dataset, terms).Union(schema.Statements(view, dataset, terms));
        var read = OntologyReader.Read(graph, terms, view.Monitor);
        if (statedOnly)
            return (read, graph);

        var closed = RuleSets.For(dataset.Reasoning).Close(graph, terms, view.Monitor).Statements;
        var visible = view.Visible(dataset);
        bool IsHidden(Triple triple) => triple.Terms().All(term => term < view.TermCount) && visible.Hides(triple);
        return (read, view.HasDenies(dataset) ? closed.Where(triple => !IsHidden(triple)) : closed);
    }
}

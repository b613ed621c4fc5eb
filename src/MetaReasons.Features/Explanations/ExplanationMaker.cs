using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Proofs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Explanations;

/// <summary>
/// Turns justifications in one dataset into the objects that scripts see, naming only the sources that the user may
/// know of.
/// </summary>
internal sealed class ExplanationMaker(UserView view, DatasetEntry dataset)
{
    private const string Released = "released";
    private const string Inconsistent = "inconsistent";

    private readonly VisibleStatements visible = view.Visible(dataset);
    private readonly StatementMaker maker = view.NewStatementMaker();
    private readonly StatementSources sources = view.SourcesOf(dataset);
    private readonly StatementWording wording = new(
        view.Visible(dataset).Readable(view.Monitor),
        view.Terms,
        view.Catalog.PrefixMap
    );

    /// <param name="title">The text of a root that is no statement.</param>
    public Explanation Make(Justification found, bool isComplete, string title)
    {
        Statement[] statements = [.. found.Statements.Select(Located)];
        var root = found.Proof.Map<ProofStep>(
            (step, below) =>
                step.Rule == Proof.Asserted
                    ? Leaf(step.Conclusion!.Value)
                    : Step(step, step.Premises.Select(premise => below[premise]), title)
        );
        return new Explanation(dataset.Name, statements, root, isComplete);
    }

    /// <summary>The tableau's justifications have one step, from whole axioms.</summary>
    public Explanation Make(OwlAxiom goal, ReadAxiom[] found, bool isComplete, bool isInconsistent)
    {
        var printer = new ManchesterPrinter(view.Catalog.PrefixMap.Shorten);
        var leaves =
            from axiom in found
            let main = Leaf(axiom.Statements[0])
            select new ProofStep(printer.Print(axiom.Axiom), main.Rule, Statements([axiom]), [])
            {
                Dataset = main.Dataset,
                Policy = main.Policy,
                Metatheory = main.Metatheory,
            };
        return new(
            dataset.Name,
            Statements(found),
            new(printer.Print(goal), isInconsistent ? Inconsistent : Proof.Entailed, [], [.. leaves]),
            isComplete
        );
    }

    public Statement[] Statements(ReadAxiom[] axioms) =>
        [.. axioms.SelectMany(axiom => axiom.Statements).Distinct().Select(Located)];

    private ProofStep Step(Proof step, IEnumerable<ProofStep> premises, string title)
    {
        view.Monitor.ThrowIfCancelled();
        var text = title;
        Statement[] statements = [];
        if (step.Conclusion is { } triple)
        {
            text = wording.Of(triple);
            statements = [maker.Make(triple, dataset.Name, Origin.Inferred)];
        }
        return new(text, step.Rule, statements, [.. Merged(premises)])
        {
            Policy = view.Actor.IsAdmin ? step.Policy : null,
        };
    }

    /// <summary>Merges leaves that read the same, since they are the parts of one structure.</summary>
    private static IEnumerable<ProofStep> Merged(IEnumerable<ProofStep> premises) =>
        premises.GroupBy(MergeKey).Select(Merge);

    /// <summary>Only a leaf has a dataset. Any other step is its own key.</summary>
    private static object MergeKey(ProofStep step) =>
        step.Dataset is null ? step : (step.Text, step.Rule, step.Dataset, step.Policy, step.Metatheory);

    private static ProofStep Merge(IEnumerable<ProofStep> alike)
    {
        var first = alike.First();
        if (alike.Count() == 1 || first.Dataset is null)
            return first;
        return new ProofStep(first.Text, first.Rule, [.. alike.SelectMany(each => each.Statements)], [])
        {
            Dataset = first.Dataset,
            Policy = first.Policy,
            Metatheory = first.Metatheory,
        };
    }

    private ProofStep Leaf(Triple triple)
    {
        var statement = Located(triple);
        var source = sources.GivenBy(triple);
        var rule = statement.Origin == Origin.Inferred ? Released : Proof.Asserted;
        return new(wording.Of(triple), rule, [statement], [])
        {
            Dataset = statement.Dataset,
            Policy = (source as PolicyEntry)?.Name,
            Metatheory = (source as MetatheoryEntry)?.Name,
        };
    }

    /// <summary>
    /// The statement, placed in the source that asserts it if the user may read it there. Otherwise it stays with the
    /// dataset that inherits it.
    /// </summary>
    private Statement Located(Triple triple)
    {
        var isInherited = visible.OriginOf(triple, view.Monitor) == Origin.Inherited;
        if (isInherited && sources.AssertedIn(triple) is { } source)
            return maker.Make(triple, source.Name, Origin.Asserted);
        return maker.Make(dataset, visible, triple);
    }
}

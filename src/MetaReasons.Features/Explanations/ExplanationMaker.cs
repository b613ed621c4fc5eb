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
    public Explanation Make(Justification found, bool isComplete, string title) =>
        new(
            dataset.Name,
            [.. found.Statements.Select(Located)],
            found.Proof.Map<ProofStep>(
                (step, below) =>
                    step.Rule == Proof.Asserted
                        ? Leaf(step.Conclusion!.Value)
                        : Step(step, step.Premises.Select(premise => below[premise]), title)
            ),
            isComplete
        );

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
        var (text, statements) = step.Conclusion is { } triple
            ? (wording.Of(triple), new[] { maker.Make(triple, dataset.Name, Origin.Inferred) })
            : (title, []);
        return new(text, step.Rule, statements, [.. Merged(premises)])
        {
            Policy = view.Actor.IsAdmin ? step.Policy : null,
        };
    }

    /// <summary>Leaves that read the same are the parts of one structure.</summary>
    private static IEnumerable<ProofStep> Merged(IEnumerable<ProofStep> premises) =>
        from premise in premises
        group premise by premise.Dataset is null
            ? premise
            : (object)(premise.Text, premise.Rule, premise.Dataset, premise.Policy, premise.Metatheory) into alike
        let first = alike.First()
        select alike.Count() == 1 || first.Dataset is null
            ? first
            : new ProofStep(first.Text, first.Rule, [.. alike.SelectMany(each => each.Statements)], [])
            {
                Dataset = first.Dataset,
                Policy = first.Policy,
                Metatheory = first.Metatheory,
            };

    private ProofStep Leaf(Triple triple)
    {
        var statement = Located(triple);
        var source = sources.GivenBy(triple);
        return new(wording.Of(triple), statement.Origin == Origin.Inferred ? Released : Proof.Asserted, [statement], [])
        {
            Dataset = statement.Dataset,
            Policy = (source as PolicyEntry)?.Name,
            Metatheory = (source as MetatheoryEntry)?.Name,
        };
    }

    /// <summary>
    /// That a source asserts a statement is for those who may read it there. For others it stays with the dataset that
    /// inherits it.
    /// </summary>
    private Statement Located(Triple triple)
    {
        return visible.OriginOf(triple, view.Monitor) == Origin.Inherited && sources.AssertedIn(triple) is { } found
            ? maker.Make(triple, found.Name, Origin.Asserted)
            : maker.Make(dataset, visible, triple);
    }
}

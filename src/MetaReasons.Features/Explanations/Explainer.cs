using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Proofs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Explanations;

/// <summary>
/// Explains a statement, an axiom or a conflict in each dataset where the user sees it. With a limit it looks for all
/// justifications, and without one for the first alone. What is hidden fails just as what is absent does.
/// </summary>
internal sealed class Explainer(UserView view)
{
    private TermSource Terms => view.Terms;

    public IEnumerable<Explanation> Statement(
        IReadOnlyList<NameFilter>? datasets,
        StatementInput input,
        int? limit = null
    )
    {
        var (s, p, o) = new TermReader(view.Catalog).Statement(input);
        var statement = new Statement(null, s, p, o, null, view.Catalog.PrefixMap);
        var goal = Find(statement);
        return InEach(datasets, $"The statement '{statement}'", dataset =>
        {
            var visible = view.Visible(dataset).Statements(view.Monitor);
            if (goal is not { } known || !visible.Contains(known))
                return [];
            return Explain(dataset, new Claim([known], null, Terms), limit, title: "");
        });
    }

    /// <summary>If no dataset is named, the tableau runs only when the rules derive the axiom nowhere.</summary>
    public IEnumerable<Explanation> Axiom(
        IReadOnlyList<NameFilter>? datasets,
        string text,
        int? limit = null,
        TimeSpan? timeout = null
    )
    {
        List<Explanation> Rules(DatasetEntry dataset) =>
            ByRules(dataset, new MetaSyntax(view).Axiom(text, dataset), limit);
        List<Explanation> Tableau(DatasetEntry dataset) =>
            ByTableau(dataset, new MetaSyntax(view).Axiom(text, dataset), limit, timeout);
        List<Explanation> RulesThenTableau(DatasetEntry dataset)
        {
            var derived = Rules(dataset);
            return derived.Count > 0 ? derived : Tableau(dataset);
        }

        List<Explanation> found;
        if (datasets is null)
        {
            found = Anywhere(null, Rules);
            if (found.Count == 0)
                found = TableauProof.InEach(view, view.KnownDatasets(), Tableau);
        }
        else
        {
            found = TableauProof.InEach(view, view.KnownDatasets(datasets), RulesThenTableau);
        }
        return RequireFound(found, datasets, $"The axiom '{text.Trim()}'");
    }

    public IEnumerable<Explanation> Conflict(ConflictInfo conflict, int? limit = null)
    {
        var statements = conflict.Statements.Select(Find).ToHashSet();
        return InEach([conflict.Dataset], "The conflict", dataset =>
        {
            var conflicts = view.Visible(dataset).Conflicts(view.Monitor);
            var same = conflicts.FirstOrDefault(each =>
                each.Rule == conflict.Rule && statements.SetEquals(each.Statements.Cast<Triple?>())
            );
            if (same is not { } found)
                return [];
            return Explain(dataset, new Claim(found.Statements, found, Terms), limit, title: "Conflict");
        });
    }

    /// <summary>Empty if the dataset's rules do not entail the axiom.</summary>
    private List<Explanation> ByRules(DatasetEntry dataset, OwlAxiom axiom, int? limit)
    {
        if (AxiomGoals.Of(axiom, view.Visible(dataset), Terms, view.Monitor) is not { } goals)
            return [];
        var title = new ManchesterPrinter(view.Catalog.PrefixMap.Shorten).Print(axiom);
        return Explain(dataset, new Claim(goals, null, Terms), limit, title);
    }

    private List<Explanation> ByTableau(DatasetEntry dataset, OwlAxiom axiom, int? limit, TimeSpan? timeout)
    {
        if (TableauProof.Of(view, dataset, axiom, timeout) is not { } proof)
            return [];
        var (found, isComplete) = limit is { } most ? proof.All(most) : ([proof.First], false);
        if (limit is not null && !isComplete)
            view.Monitor.Warn(
                $"The search in '{dataset.Name}' reached a limit or an axiom that it cannot use, "
                    + $"so there may be more justifications than {found.Count}. Try a higher -Limit or -Timeout."
            );
        var maker = new ExplanationMaker(view, dataset);
        return [.. found.Select(each => maker.Make(axiom, each, isComplete, proof.WarnIfInconsistent(each)))];
    }

    private List<Explanation> Explain(DatasetEntry dataset, Claim claim, int? limit, string title)
    {
        var justifier = new Justifier(view);
        var maker = new ExplanationMaker(view, dataset);
        var (found, isComplete) = limit is { } most
            ? justifier.All(dataset, claim, most)
            : ([justifier.One(dataset, claim)], false);
        if (limit is not null && !isComplete)
            view.Monitor.Warn(
                $"The search in '{dataset.Name}' stopped at its limit, "
                    + $"so there may be more justifications than {found.Count}. Raise -Limit."
            );
        return [.. found.Select(each => maker.Make(each, isComplete, title))];
    }

    private List<Explanation> InEach(
        IReadOnlyList<NameFilter>? datasets,
        string what,
        Func<DatasetEntry, List<Explanation>> explain
    ) => RequireFound(Anywhere(datasets, explain), datasets, what);

    /// <summary>If no dataset is named and none has an answer, the meta level is asked too.</summary>
    private List<Explanation> Anywhere(
        IReadOnlyList<NameFilter>? datasets,
        Func<DatasetEntry, List<Explanation>> explain
    )
    {
        List<Explanation> found = [.. view.KnownDatasets(datasets).SelectMany(explain)];
        return found.Count == 0 && datasets is null && view.Knows(view.Catalog.Meta)
            ? explain(view.Catalog.Meta)
            : found;
    }

    private static List<Explanation> RequireFound(
        List<Explanation> found,
        IReadOnlyList<NameFilter>? datasets,
        string what
    )
    {
        if (found.Count > 0)
            return found;
        var where = datasets is null ? "any dataset" : Errors.List(datasets.Select(dataset => dataset.Text));
        throw new MrException(
            ErrorId.MrNotFound,
            $"{what} is not found in {where}. Run Get-MrStatement to see what holds."
        );
    }

    /// <summary>The statement as ids, or null if the store lacks one of its terms.</summary>
    private Triple? Find(Statement statement)
    {
        var triple = new Triple(
            Terms.Find(statement.Subject),
            Terms.Find(statement.Predicate),
            Terms.Find(statement.Object)
        );
        return triple is { S: not Vocabulary.None, P: not Vocabulary.None, O: not Vocabulary.None } ? triple : null;
    }
}

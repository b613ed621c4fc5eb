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
    private readonly JustificationSearch search = new(view);

    private TermSource Terms => view.Terms;

    public IEnumerable<Explanation> Statement(
        IReadOnlyList<NameFilter>? datasets,
        StatementInput input,
        int? limit = null,
        TimeSpan? timeout = null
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
            var claim = new Claim([known], null, Terms);
            if (limit is not { } most)
                return One(dataset, claim, title: "");
            var axiom = search.AxiomOf(dataset, known);
            return All(dataset, search.All(dataset, claim, axiom, most, timeout), axiom, title: "");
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
            ByRules(dataset, new MetaSyntax(view).Axiom(text, dataset), limit, timeout);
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

    public IEnumerable<Explanation> Conflict(ConflictInfo conflict, int? limit = null) =>
        InEach([conflict.Dataset], "The conflict", dataset =>
        {
            if (ClaimOf(dataset, conflict) is not { } claim)
                return [];
            return limit is { } most
                ? All(dataset, search.AllOfConflict(dataset, claim, most), goal: null, "Conflict")
                : One(dataset, claim, "Conflict");
        });

    /// <summary>Null unless the user sees that conflict in the dataset.</summary>
    public Claim? ClaimOf(DatasetEntry dataset, ConflictInfo conflict)
    {
        var statements = conflict.Statements.Select(Find).ToHashSet();
        var same = view.Visible(dataset)
            .Conflicts(view.Monitor)
            .FirstOrDefault(each =>
                each.Rule == conflict.Rule && statements.SetEquals(each.Statements.Cast<Triple?>())
            );
        return same is { } found ? new Claim(found.Statements, found, Terms) : null;
    }

    /// <summary>Empty if the dataset's rules do not entail the axiom.</summary>
    private List<Explanation> ByRules(DatasetEntry dataset, OwlAxiom axiom, int? limit, TimeSpan? timeout)
    {
        if (AxiomGoals.Of(axiom, view.Visible(dataset), Terms, view.Monitor) is not { } goals)
            return [];
        var title = new ManchesterPrinter(view.Catalog.PrefixMap.Shorten).Print(axiom);
        var claim = new Claim(goals, null, Terms);
        return limit is { } most
            ? All(dataset, search.All(dataset, claim, axiom, most, timeout), axiom, title)
            : One(dataset, claim, title);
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

    private List<Explanation> One(DatasetEntry dataset, Claim claim, string title) =>
        [new ExplanationMaker(view, dataset).Make(new Justifier(view).One(dataset, claim), isComplete: false, title)];

    private List<Explanation> All(DatasetEntry dataset, FoundJustifications found, OwlAxiom? goal, string title)
    {
        if (found.Gap is { } gap)
            view.Monitor.Warn($"In '{dataset.Name}' there may be more justifications than {found.Count}. {gap}");
        var maker = new ExplanationMaker(view, dataset);
        var isComplete = found.Gap is null;
        return
        [
            .. found.ByRules.Select(each => maker.Make(each, isComplete, title)),
            .. found.ByTableau.Select(each => maker.Make(goal!, each, isComplete, isInconsistent: false)),
        ];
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

using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Proofs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.Features.Ontologies;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Explanations;

/// <summary>The justifications that were found.</summary>
/// <param name="ByTableau">Those that the rules miss.</param>
/// <param name="Gap">Why there may be more, with what to do about it; null if there are none.</param>
internal sealed record FoundJustifications(
    IReadOnlyList<Justification> ByRules,
    IReadOnlyList<ReadAxiom[]> ByTableau,
    string? Gap
)
{
    public int Count => ByRules.Count + ByTableau.Count;

    public IEnumerable<Triple> Statements =>
        ByRules
            .SelectMany(each => each.Statements)
            .Concat(ByTableau.SelectMany(axioms => axioms).SelectMany(each => each.Statements));
}

/// <summary>
/// Finds all justifications of something that the rules derive: theirs, and those that only the tableau finds.
/// </summary>
internal sealed class JustificationSearch(UserView view)
{
    /// <summary>Past so many statements, the tableau is given data only when a timeout asks for it.</summary>
    private const int MostStatements = 20_000;

    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(10);

    private readonly Dictionary<int, UserOntology> ontologies = [];

    public UserView View => view;

    /// <summary>What a visible statement says in OWL; null if nothing, or if the dataset is not read as OWL.</summary>
    public OwlAxiom? AxiomOf(DatasetEntry dataset, Triple statement) =>
        dataset.Reasoning == Reasoning.OwlRl
            ? new AxiomReader(view.Visible(dataset).Readable(view.Monitor), view.Terms).Axiom(statement)
            : null;

    /// <param name="goal">The claim as an axiom; null to ask the rules alone.</param>
    public FoundJustifications All(DatasetEntry dataset, Claim claim, OwlAxiom? goal, int limit, TimeSpan? timeout)
    {
        var (byRules, isComplete) = new Justifier(view).All(dataset, claim, limit);
        if (!isComplete)
            return new(byRules, [], "The search stopped at its limit. Raise -Limit.");
        if (goal is null or OwlAxiom.Declaration || RulesSuffice(dataset, goal))
            return new(byRules, [], null);

        var isAboutData = AxiomParts.BoxOf(goal) == AxiomBox.ABox;
        if (isAboutData && dataset.IsMeta)
            return new(byRules, [], "The meta level has axioms that its rules cannot use.");
        if (isAboutData && timeout is null && IsLarge(dataset))
            return new(
                byRules,
                [],
                "The dataset is large, so only its rules were asked. Give -Timeout to ask the tableau."
            );
        return WithTableau(dataset, goal, byRules, limit, timeout ?? DefaultTimeout);
    }

    /// <summary>The same for a conflict, which the tableau cannot be asked about.</summary>
    public FoundJustifications AllOfConflict(DatasetEntry dataset, Claim claim, int limit)
    {
        var found = All(dataset, claim, goal: null, limit, timeout: null);
        var isBeyondRules =
            dataset.Reasoning == Reasoning.OwlRl && view.Visible(dataset).UnusedAxioms(view.Monitor) > 0;
        return isBeyondRules && found.Gap is null
            ? found with
            {
                Gap = "It has axioms that the rules cannot use. Explain 'owl:Thing SubClassOf owl:Nothing' too.",
            }
            : found;
    }

    private bool IsLarge(DatasetEntry dataset) => view.Visible(dataset).Readable(view.Monitor).Count > MostStatements;

    private UserOntology OntologyOf(DatasetEntry dataset) =>
        ontologies.TryGetValue(dataset.Id, out var known)
            ? known
            : ontologies[dataset.Id] = new UserOntology(view, dataset, null);

    /// <summary>
    /// In OWL 2 RL, and so in each part of it, the rules find every plain fact (OWL 2 Profiles, PR1).
    /// </summary>
    private bool RulesSuffice(DatasetEntry dataset, OwlAxiom goal)
    {
        var isPlainFact =
            goal
            is OwlAxiom.Instance { Class: Concept.Named }
                or OwlAxiom.Fact { IsNegative: false }
                or OwlAxiom.SameIndividual;
        if (
            !isPlainFact
            || dataset.Reasoning != Reasoning.OwlRl
            || view.Visible(dataset).UnusedAxioms(view.Monitor) > 0
        )
            return false;
        // What cannot be read as an axiom is nothing that the tableau could use.
        return dataset.IsMeta
            || IsLarge(dataset)
            || RuleAnswers.Suffice(OntologyOf(dataset).Read with { Unread = [] }, view.Monitor);
    }

    private FoundJustifications WithTableau(
        DatasetEntry dataset,
        OwlAxiom goal,
        IReadOnlyList<Justification> byRules,
        int limit,
        TimeSpan timeout
    )
    {
        var ontology = BearingOn(goal, OntologyOf(dataset).Given);
        var search = new AxiomSearch(ontology, goal, view.Terms, view.Monitor, timeout);
        var (found, isComplete) = search.All(limit);

        // Anything follows from a contradiction, and a tautology from nothing. Neither tells where the goal came from.
        var merged = new JustificationMerger(ontology).Merge(
            byRules,
            found.Where(axioms => axioms.Length > 0),
            search.Contradict
        );
        var byTableau = merged.ByTableau.Take(limit - merged.ByRules.Count).ToList();
        var gap =
            isComplete && byTableau.Count == merged.ByTableau.Count
                ? null
                : "The tableau reached a limit or an axiom that it cannot use. Try a higher -Limit or -Timeout.";
        return new(merged.ByRules, byTableau, gap);
    }

    /// <summary>Data bears on a goal about the schema only through individuals that the schema names.</summary>
    private static ReadOntology BearingOn(OwlAxiom goal, ReadOntology ontology)
    {
        var schema = ontology.Axioms.Where(each => AxiomParts.BoxOf(each.Axiom) != AxiomBox.ABox).ToList();
        var needsData = schema.Select(each => each.Axiom).Append(goal).Any(AxiomParts.NamesIndividuals);
        return needsData ? ontology : ontology with { Axioms = schema };
    }
}

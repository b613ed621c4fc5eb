using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Rules.Checks;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Tableau;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Ontologies;

/// <summary>
/// Puts each question about one dataset to the materialization where that is complete, or else to the tableau, and
/// withholds what is denied.
/// </summary>
internal sealed class QuestionRouter(UserView view, DatasetEntry dataset, TimeSpan? timeout)
{
    private readonly List<Reasoner> asked = [];

    public UserOntology Ontology { get; } = new(view, dataset, timeout);

    public Taxonomies Taxonomies => field ??= new Taxonomies(Ontology);

    private Closure Closure => view.Visible(dataset).ClosureWithDenied(view.Monitor);

    /// <summary>Null unless the rules can use every axiom.</summary>
    private RuleAnswers? Rules =>
        (Ontology.Memo.RulesSuffice ??= CanUseRules()) ? new RuleAnswers(Closure, view.Terms) : null;

    private Soundness Soundness => Ontology.Memo.Soundness.Get(FindSoundness);

    private Relevance Relevance =>
        Ontology.Memo.Relevance.Get(() => (Rules is null ? Ontology.Reasoner : Schema).Relevance);

    /// <summary>Knows every class and property, and how they relate in a consistent ontology.</summary>
    private Reasoner Schema =>
        field ??= Taxonomies.NeedsData ? Ontology.Reasoner : Ontology.Over(AxiomParts.Schema(Ontology.Given));

    public bool IsConsistent() =>
        Soundness is { HasModel: true, HasIllTypedNote: false } && !Refuse(Reasoner.Contradiction);

    /// <summary>Throws if the axioms are known to clash.</summary>
    public void RequireModel()
    {
        if (!Soundness.HasModel)
            throw new MrException(
                ErrorId.MrInconsistent,
                $"The dataset '{dataset.Name}' is inconsistent, so everything follows from it. "
                    + "Get-MrConflict lists the "
                    + "clashes that the rules find, and Get-MrExplanation -Axiom 'owl:Thing SubClassOf "
                    + "owl:Nothing' any other."
            );
        if (Soundness.HasIllTypedNote)
            view.Monitor.Warn(
                $"An annotation in '{dataset.Name}' has a value that does not fit its datatype. "
                    + "This answer leaves it out; Get-MrConflict shows it."
            );
    }

    public bool Entails(OwlAxiom axiom)
    {
        RequireModel();

        // A withheld answer must fail just as a missing one does.
        return (Ontology.MayShow(axiom) && Proves(axiom)) || Refuse(axiom);
    }

    /// <summary>Why a list about these names may lack something. Each reason is a whole message.</summary>
    public IEnumerable<string> Gaps(IEnumerable<string> names, bool isAboutIndividuals) =>
        Messages(Relevance.Affecting(names, isAboutIndividuals, view.Monitor));

    public Position PositionOf(Concept expression) =>
        ReasonerFor(new OwlAxiom.SubClassOf(expression, Concept.Nothing))
            .PositionOf(expression, Taxonomies.Classes.Taxonomy);

    public IEnumerable<Term> InstancesOf(Concept type)
    {
        RequireModel();
        if (type == Concept.Thing)
            return Ontology.Signature.Individuals;
        var found =
            type is Concept.Named(var iri) && Rules is { } rules
                ? rules.InstancesOf(iri)
                : Use(Ontology.Reasoner).InstancesOf(type);
        return found.Where(individual => Ontology.MayShow(new OwlAxiom.Instance(individual, type)));
    }

    public IEnumerable<string> TypesOf(Term individual)
    {
        RequireModel();
        var found = Rules?.TypesOf(individual).Where(Ontology.Signature.Classes.Contains)
            ?? Use(Ontology.Reasoner).TypesOf(individual);
        return found.Where(type => Ontology.MayShow(new OwlAxiom.Instance(individual, new Concept.Named(type))));
    }

    private bool Proves(OwlAxiom axiom)
    {
        if (axiom is OwlAxiom.Instance(var individual, Concept.Named type) && Rules is { } rules)
            return type == Concept.Thing || rules.TypesOf(individual).Contains(type.Iri);
        if (
            axiom is OwlAxiom.SubClassOf(Concept.Named(var sub), Concept.Named(var super))
            && Ontology.Memo.Classes.IfKnown is { Doubts: [], Taxonomy: var known }
            && Ontology.Signature.Classes.IsSupersetOf([sub, super])
        )
            return known.Unsatisfiable.Contains(sub) || known.SupersOf(sub).Contains(super);
        return ReasonerFor(axiom).Proves(axiom);
    }

    /// <summary>Returns false for an axiom that was not proved, or throws if it may follow all the same.</summary>
    private bool Refuse(OwlAxiom axiom) =>
        Messages(Relevance.Affecting(axiom, view.Monitor)).FirstOrDefault() is { } reason
            ? throw new MrException(ErrorId.MrUnsupported, reason)
            : false;

    private IEnumerable<string> Messages(List<SetAside> setAside) =>
        setAside
            .Select(Relevance.Message)
            .Concat(Soundness.Doubts)
            .Concat(asked.SelectMany(reasoner => reasoner.Doubts));

    /// <summary>The least reasoner that can judge the axiom.</summary>
    private Reasoner ReasonerFor(OwlAxiom axiom) =>
        Use(AxiomParts.NamesIndividuals(axiom) || axiom is OwlAxiom.HasKey ? Ontology.Reasoner : Schema);

    private Reasoner Use(Reasoner reasoner)
    {
        if (!asked.Contains(reasoner))
            asked.Add(reasoner);
        return reasoner;
    }

    private bool CanUseRules() =>
        dataset.Reasoning == Reasoning.OwlRl
        && Ontology.Read.Axioms.Count > 0
        && RuleAnswers.Suffice(Ontology.Read, view.Monitor)
        && Closure.UnusedAxioms == 0;

    /// <summary>
    /// A clash that the rules find counts for the tableau too, so that the two never disagree about one.
    /// </summary>
    private Soundness FindSoundness()
    {
        var conflicts = view.Visible(dataset).IsEmpty(view.Monitor) ? [] : Closure.Conflicts;
        var logical = conflicts.Count == 0 ? [] : Ontology.Read.Axioms.SelectMany(read => read.Statements).ToHashSet();
        if (
            conflicts.Any(conflict =>
                conflict is not { Rule: ValueChecks.NotOfType, Statements: [var only] }
                || logical.Contains(only)
                || view.Terms.IsLiteral(only.S)
            )
        )
            return new(HasModel: false, HasIllTypedNote: false, []);
        return Rules is null
            ? new(Ontology.Reasoner.HasModel(), conflicts.Count > 0, [.. Ontology.Reasoner.Doubts])
            : new(HasModel: true, conflicts.Count > 0, []);
    }
}

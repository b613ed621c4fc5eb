using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Ontologies;

/// <summary>
/// Puts each question about one dataset to the materialization where that is complete, or else to the tableau, and
/// withholds what is denied.
/// </summary>
internal sealed class QuestionRouter
{
    private readonly string name;
    private readonly RuleAnswers? rules;
    private bool? isConsistent;

    public QuestionRouter(UserView view, DatasetEntry dataset, TimeSpan? timeout)
    {
        name = dataset.Name;
        Ontology = new UserOntology(view, dataset, timeout);
        var rulesSuffice =
            dataset.Reasoning == Reasoning.OwlRl
            && Ontology.Read.Axioms.Count > 0
            && RuleAnswers.Suffice(Ontology.Read, view.Monitor);
        if (rulesSuffice && view.Visible(dataset).ClosureWithDenied(view.Monitor) is { UnusedAxioms: 0 } closure)
            rules = new RuleAnswers(closure, view.Terms);
    }

    public UserOntology Ontology { get; }

    /// <summary>
    /// Knows every class and property, and how they relate in a consistent ontology. Assertions and keys bear on that
    /// only through individuals that the schema names, so without those, and with consistency settled by the rules, the
    /// data is left out.
    /// </summary>
    public Reasoner Schema =>
        field ??=
            rules is null || SchemaNamesIndividuals
                ? Ontology.Reasoner
                : Ontology.Over(AxiomParts.Schema(Ontology.Given));

    public IEnumerable<Term> Individuals =>
        rules is null
            ? Ontology.Reasoner.Individuals
            : Axioms.SelectMany(IndividualsIn).Concat(Schema.Individuals).Distinct();

    private IEnumerable<OwlAxiom> Axioms => Ontology.Read.Axioms.Select(read => read.Axiom);

    private bool SchemaNamesIndividuals =>
        Axioms.Any(axiom => AxiomParts.BoxOf(axiom) != AxiomBox.ABox && AxiomParts.NamesIndividuals(axiom));

    public bool IsConsistent() => isConsistent ??= rules?.IsConsistent ?? Ontology.Reasoner.IsConsistent();

    public void RequireConsistent()
    {
        if (!IsConsistent())
            throw new MrException(
                ErrorId.MrInconsistent,
                $"The dataset '{name}' is inconsistent, so everything follows from it. "
                    + "Get-MrConflict lists the clashes that the rules find."
            );
    }

    public bool Entails(OwlAxiom axiom)
    {
        try
        {
            RequireConsistent();
        }
        catch (MrException undecided) when (undecided.Id == ErrorId.MrUnsupported)
        {
            // A proof from the usable axioms stands. A withheld one must fail as a missing one does.
            if (Ontology.MayShow(axiom) && Ontology.Reasoner.Entails(axiom))
                return true;
            throw;
        }
        if (!Ontology.MayShow(axiom))
            return false;
        if (rules is not null && axiom is OwlAxiom.Instance(var individual, Concept.Named type))
            return type == Concept.Thing || rules.TypesOf(individual).Contains(type.Iri);
        return ReasonerFor(axiom).Entails(axiom);
    }

    /// <summary>The least reasoner that can judge the axiom.</summary>
    public Reasoner ReasonerFor(OwlAxiom axiom) =>
        AxiomParts.NamesIndividuals(axiom) || axiom is OwlAxiom.HasKey ? Ontology.Reasoner : Schema;

    public IEnumerable<Term> InstancesOf(Concept type)
    {
        RequireConsistent();
        if (type == Concept.Thing)
            return Individuals;
        var found =
            rules is not null && type is Concept.Named(var iri)
                ? rules.InstancesOf(iri)
                : Ontology.Reasoner.InstancesOf(type);
        return found.Where(individual => Ontology.MayShow(new OwlAxiom.Instance(individual, type)));
    }

    public IEnumerable<string> TypesOf(Term individual)
    {
        RequireConsistent();
        var found = rules?.TypesOf(individual).Intersect(Schema.ClassNames) ?? Ontology.Reasoner.TypesOf(individual);
        return found.Where(type => Ontology.MayShow(new OwlAxiom.Instance(individual, new Concept.Named(type))));
    }

    private static IEnumerable<Term> IndividualsIn(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.Instance(var individual, _) => [individual],
            OwlAxiom.Fact fact => fact.Target.Kind == TermKind.Literal ? [fact.Subject] : [fact.Subject, fact.Target],
            OwlAxiom.SameIndividual(var members) => members,
            OwlAxiom.DifferentIndividuals(var members) => members,
            OwlAxiom.Declaration(EntityKind.Individual, var iri) => [Term.Iri(iri)],
            _ => [],
        };
}

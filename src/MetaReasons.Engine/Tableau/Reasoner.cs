using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tableau;

/// <summary>
/// Answers questions about axioms under the direct semantics of OWL 2, for one thread. Where an axiom had to be set
/// aside, what follows from the rest still follows; every answer that rests on a model then gets MrUnsupported.
/// </summary>
internal sealed class Reasoner
{
    private readonly IReadOnlyList<OwlAxiom> axioms;
    private readonly IReadOnlyList<string> unread;
    private readonly KnowledgeBase knowledge;
    private readonly Classifier classifier;
    private Search? whole;
    private bool? isConsistent;

    /// <param name="timeout">For all questions together.</param>
    /// <param name="unread">Descriptions of statements that belong to the ontology but are no axioms.</param>
    public Reasoner(
        IReadOnlyList<OwlAxiom> axioms,
        ProgressMonitor monitor,
        TimeSpan? timeout = null,
        IReadOnlyList<string>? unread = null
    )
        : this(axioms, new Deadline(monitor, timeout), unread ?? []) { }

    private Reasoner(IReadOnlyList<OwlAxiom> axioms, Deadline deadline, IReadOnlyList<string> unread)
    {
        (this.axioms, this.unread) = (axioms, unread);
        knowledge = new KnowledgeBase(axioms, deadline);
        classifier = new Classifier(knowledge, Model);
    }

    public IReadOnlyList<string> ClassNames => field ??= [.. knowledge.Signature.Classes.Order(StringComparer.Ordinal)];

    public IReadOnlyList<string> PropertyNames =>
        field ??= [
            .. knowledge
                .Signature.Properties.Where(iri => !iri.StartsWith(Owl.Namespace, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
        ];

    public IReadOnlyList<Term> Individuals => field ??= [.. knowledge.Signature.Individuals];

    public Taxonomy Classes => field ??= Decided().classifier.Classes();

    public Taxonomy Properties => field ??= Decided().classifier.Properties(PropertyNames, Entails);

    /// <summary>
    /// Without nominals, a class that is satisfiable at all is so beside any model of the individuals.
    /// </summary>
    private Search Apart => field ??= new Search(knowledge, withIndividuals: false);

    public Reasoner With(params OwlAxiom[] more) => new([.. axioms, .. more], knowledge.Deadline, unread);

    public bool IsConsistent() => Certain(HasModel());

    public bool IsSatisfiable(Concept concept) => Certain(Exists(new Counterexample(concept)));

    /// <summary>Blank nodes count as names.</summary>
    public bool Entails(OwlAxiom axiom) =>
        axioms.Contains(axiom) || !HasModel() || !Certain(Counterexamples.Of(axiom).Any(Exists));

    public Position PositionOf(Concept concept)
    {
        if (concept is Concept.Named(var iri) && knowledge.Signature.Classes.Contains(iri))
            return Classes.Of(iri);
        var taxonomy = Classes;
        var formula = knowledge.Translator.Class(concept);
        var formulas = knowledge.Formulas;
        return classifier.ClassesOf(null, formula) is { } above
            ? taxonomy.Place(above, name => Model(null, formulas.And([formulas.Atom(name), formula.Not])) is null)
            : taxonomy.Bottom;
    }

    public IReadOnlySet<string> TypesOf(Term individual) =>
        Decided().classifier.ClassesOf(knowledge.Translator.Individual(individual), knowledge.Formulas.Top)!;

    public IReadOnlyList<Term> InstancesOf(Concept concept)
    {
        var formulas = Decided().knowledge.Formulas;
        var type = knowledge.Translator.Class(concept);
        if (type is not { Kind: FormulaKind.Atom, Definition: null })
        {
            // Under a plain name, one model rules out most individuals at once.
            var name = new Concept.Named(" asked");
            return [.. With(new OwlAxiom.SubClassOf(concept, name)).InstancesOf(name).Intersect(Individuals)];
        }
        return
        [
            .. from individual in Individuals
            let nominal = formulas.Nominal(individual)
            let current = whole!.Graph.RootOf(nominal).Current()
            where
                current.Node.Has(type)
                && (
                    Dependency.Union(current.Cause, current.Node.Label[type]) is null
                    || Model(nominal, type.Not) is null
                )
            select individual,
        ];
    }

    private bool HasModel() => isConsistent ??= (whole = new Search(knowledge, withIndividuals: true)).Run();

    private bool Exists(Counterexample example) =>
        example.Given is { } more
            ? With(more).Exists(example with { Given = null })
            : HasModel()
                && Model(
                    example.Individual is { } term ? knowledge.Translator.Individual(term) : null,
                    knowledge.Translator.Class(example.Class)
                )
                    is not null;

    private Witness? Model(Formula? individual, Formula formula) =>
        (individual is null && !knowledge.Translator.HasNominals ? Apart : whole!).Try(individual, formula);

    /// <summary>A model of some of the axioms need not be one of all.</summary>
    private bool Certain(bool hasModel) =>
        !hasModel ? false
        : knowledge.SetAside is { } reason ? throw new MrException(reason.Id, reason.Message)
        : unread is [var first, ..]
            ? throw Translator.Unsupported($"what it cannot read as OWL 2 DL: {first.TrimEnd('.')}")
        : true;

    private Reasoner Decided() =>
        IsConsistent()
            ? this
            : throw new MrException(
                ErrorId.MrInconsistent,
                "The ontology is inconsistent, so everything follows from it. Run Get-MrExplanation -Axiom 'owl:Thing SubClassOf owl:Nothing' to see why."
            );
}

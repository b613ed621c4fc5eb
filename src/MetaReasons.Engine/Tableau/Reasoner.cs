using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Expansion;
using MetaReasons.Engine.Tableau.Knowledge;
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
    private Search? fullSearch;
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
        this.axioms = axioms;
        this.unread = unread;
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

    public Taxonomy Classes => field ??= RequireConsistent().classifier.Classes();

    public Taxonomy Properties => field ??= RequireConsistent().classifier.Properties(PropertyNames, Entails);

    /// <summary>
    /// A cheaper search for questions about classes. Without nominals, a class that is satisfiable at all is so beside
    /// any model of the individuals.
    /// </summary>
    private Search SearchWithoutIndividuals => field ??= new Search(knowledge, withIndividuals: false);

    public Reasoner With(params OwlAxiom[] more) => new([.. axioms, .. more], knowledge.Deadline, unread);

    public bool IsConsistent() => Certain(HasModel());

    public bool IsSatisfiable(Concept concept) => Certain(Exists(new Counterexample(concept)));

    /// <summary>True if the axiom follows. Blank nodes count as names.</summary>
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
        RequireConsistent().classifier.ClassesOf(knowledge.Translator.Individual(individual), knowledge.Formulas.Top)!;

    public IReadOnlyList<Term> InstancesOf(Concept concept)
    {
        var formulas = RequireConsistent().knowledge.Formulas;
        var type = knowledge.Translator.Class(concept);
        if (type is not { Kind: FormulaKind.Atom, Definition: null })
        {
            // Under a plain name, one model rules out most individuals at once.
            var name = new Concept.Named(" asked");
            return [.. With(new OwlAxiom.SubClassOf(concept, name)).InstancesOf(name).Intersect(Individuals)];
        }
        return [.. Individuals.Where(individual => IsInstance(formulas.Nominal(individual), type))];
    }

    /// <summary>
    /// True if the model has the atom at the individual, and either no guess put it there or no model does without it.
    /// </summary>
    private bool IsInstance(Formula nominal, Formula atom)
    {
        var (node, merges) = fullSearch!.Graph.RootOf(nominal).Current();
        if (!node.Has(atom))
            return false;
        return Dependency.Union(merges, node.Label[atom]) is null || Model(nominal, atom.Not) is null;
    }

    private bool HasModel()
    {
        if (isConsistent is null)
        {
            fullSearch = new Search(knowledge, withIndividuals: true);
            isConsistent = fullSearch.Run();
        }
        return isConsistent.Value;
    }

    private bool Exists(Counterexample example)
    {
        if (example.Given is { } more)
            return With(more).Exists(example with { Given = null });
        if (!HasModel())
            return false;
        var individual = example.Individual is { } term ? knowledge.Translator.Individual(term) : null;
        return Model(individual, knowledge.Translator.Class(example.Class)) is not null;
    }

    private Witness? Model(Formula? individual, Formula formula)
    {
        var needsIndividuals = individual is not null || knowledge.Translator.HasNominals;
        var search = needsIndividuals ? fullSearch! : SearchWithoutIndividuals;
        return search.Try(individual, formula);
    }

    /// <summary>
    /// Returns its argument if that answer is certain. It throws where a model was found but something was left out,
    /// since a model of some of the axioms need not be one of all.
    /// </summary>
    private bool Certain(bool hasModel)
    {
        if (!hasModel)
            return false;
        if (knowledge.SetAside is { } reason)
            throw new MrException(reason.Id, reason.Message);
        if (unread is [var first, ..])
            throw Translator.Unsupported($"what it cannot read as OWL 2 DL: {first.TrimEnd('.')}");
        return true;
    }

    private Reasoner RequireConsistent() =>
        IsConsistent()
            ? this
            : throw new MrException(
                ErrorId.MrInconsistent,
                "The ontology is inconsistent, so everything follows from it. "
                    + "Run Get-MrExplanation -Axiom 'owl:Thing SubClassOf owl:Nothing' to see why."
            );
}

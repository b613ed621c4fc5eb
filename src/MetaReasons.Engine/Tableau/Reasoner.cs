using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Expansion;
using MetaReasons.Engine.Tableau.Knowledge;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tableau;

/// <summary>
/// Answers questions about axioms under the direct semantics of OWL 2, for one thread. Where something had to be set
/// aside, what follows from the rest still follows. A list gives that much, and <see cref="Gaps"/> tells whether there
/// could be more. A test whose answer it could change gets MrUnsupported.
/// </summary>
internal sealed class Reasoner
{
    /// <summary>It follows exactly from the axioms that have no model.</summary>
    public static readonly OwlAxiom Contradiction = new OwlAxiom.SubClassOf(Concept.Thing, Concept.Nothing);

    private readonly IReadOnlyList<OwlAxiom> axioms;
    private readonly IReadOnlyList<SetAside> unread;
    private readonly KnowledgeBase knowledge;
    private readonly Classifier classifier;

    /// <summary>Those that the axioms use, as against the questions.</summary>
    private readonly string[] restrictedKeys;
    private Search? fullSearch;
    private bool? isConsistent;

    /// <param name="timeout">For all questions together.</param>
    /// <param name="unread">What belongs to the ontology but is no axiom.</param>
    public Reasoner(
        IReadOnlyList<OwlAxiom> axioms,
        ProgressMonitor monitor,
        TimeSpan? timeout = null,
        IReadOnlyList<SetAside>? unread = null
    )
        : this(axioms, new Deadline(monitor, timeout), unread ?? []) { }

    private Reasoner(IReadOnlyList<OwlAxiom> axioms, Deadline deadline, IReadOnlyList<SetAside> unread)
    {
        this.axioms = axioms;
        this.unread = unread;
        knowledge = new KnowledgeBase(axioms, deadline);
        classifier = new Classifier(knowledge, Model);
        restrictedKeys = [.. knowledge.Translator.RestrictedDataKeys()];
    }

    public Signature Signature => knowledge.Signature;

    public IReadOnlyList<string> ClassNames => Signature.ClassNames;

    public Relevance Relevance =>
        field ??= new Relevance(axioms, [.. knowledge.SetAside, .. unread], knowledge.Deadline.Monitor);

    /// <summary>What the searches so far could not tell about data values.</summary>
    public IEnumerable<string> Doubts =>
        knowledge.Doubts.Concat(
            knowledge
                .Translator.RestrictedDataKeys()
                .Except(restrictedKeys)
                .Select(iri => Translator.Unsupported(Translator.DataKey(iri)).Message)
        );

    public Taxonomy Classes => field ??= RequireConsistent().classifier.Classes();

    public Taxonomy Properties => field ??= RequireConsistent().classifier.Properties(Signature.PropertyNames, Proves);

    /// <summary>
    /// A cheaper search for questions about classes. A model that meets no individual can stand beside theirs.
    /// </summary>
    private Search SearchWithoutIndividuals => field ??= new Search(knowledge, withIndividuals: false);

    public Reasoner With(params OwlAxiom[] more) => new([.. axioms, .. more], knowledge.Deadline, unread);

    public bool IsConsistent() => !Entails(Contradiction);

    public bool IsSatisfiable(Concept concept) => !Entails(new OwlAxiom.SubClassOf(concept, Concept.Nothing));

    /// <summary>True if the axiom follows. Blank nodes count as names.</summary>
    public bool Entails(OwlAxiom axiom)
    {
        if (Proves(axiom))
            return true;
        return Gaps(axiom).FirstOrDefault() is { } reason
            ? throw new MrException(ErrorId.MrUnsupported, reason)
            : false;
    }

    /// <summary>True if the axiom follows from the axioms that could be used.</summary>
    public bool Proves(OwlAxiom axiom) =>
        !HasModel() || (axiom != Contradiction && (axioms.Contains(axiom) || !Counterexamples.Of(axiom).Any(Exists)));

    /// <summary>Why the axiom may follow although it was not proved.</summary>
    public IEnumerable<string> Gaps(OwlAxiom axiom) =>
        Relevance.Affecting(axiom, knowledge.Deadline.Monitor).Select(Relevance.Message).Concat(Doubts);

    /// <summary>True if the axioms that could be used have a model.</summary>
    public bool HasModel()
    {
        if (isConsistent is null)
        {
            fullSearch = new Search(knowledge, withIndividuals: true);
            isConsistent = fullSearch.Run();
        }
        return isConsistent.Value;
    }

    /// <param name="taxonomy">That of these axioms, if it is known already.</param>
    public Position PositionOf(Concept concept, Taxonomy? taxonomy = null)
    {
        taxonomy ??= Classes;
        if (concept is Concept.Named(var iri) && Signature.Classes.Contains(iri))
            return taxonomy.Of(iri);

        RequireConsistent();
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
            return Ask([new OwlAxiom.SubClassOf(concept, name)], other =>
                other.InstancesOf(name).Intersect(Signature.Individuals).ToList()
            );
        }
        return [.. Signature.Individuals.Where(individual => IsInstance(formulas.Nominal(individual), type))];
    }

    /// <summary>
    /// True if the model has the atom at the individual, and either no guess put it there or no model does without it.
    /// </summary>
    private bool IsInstance(Formula nominal, Formula atom)
    {
        var (node, merges) = fullSearch!.Graph.RootOf(nominal).Current();
        if (!node.Has(atom))
            return false;
        return Dependency.Union(merges, node.CauseOf(atom)) is null || Model(nominal, atom.Not) is null;
    }

    /// <summary>Asks a reasoner that has some more axioms, and takes over its doubts.</summary>
    private T Ask<T>(OwlAxiom[] more, Func<Reasoner, T> question)
    {
        var other = With(more);
        var answer = question(other);
        other.knowledge.Doubts.ForEach(knowledge.Doubt);
        foreach (var added in other.knowledge.SetAside.Except(knowledge.SetAside))
            knowledge.Doubt(Relevance.Message(added));
        return answer;
    }

    private bool Exists(Counterexample example)
    {
        if (example.Given is { } more)
            return Ask(more, other => other.Exists(example with { Given = null }));
        if (!HasModel())
            return false;
        var individual = example.Individual is { } term ? knowledge.Translator.Individual(term) : null;
        return Model(individual, knowledge.Translator.Class(example.Class)) is not null;
    }

    private Witness? Model(Formula? individual, Formula formula)
    {
        if (individual is null && SearchWithoutIndividuals.TryAbove(null, formula, out var witness))
            return witness;
        return fullSearch!.TryAbove(individual, formula, out witness)
            ? witness
            : Search.Afresh(knowledge, individual, formula);
    }

    private Reasoner RequireConsistent() =>
        HasModel()
            ? this
            : throw new MrException(
                ErrorId.MrInconsistent,
                "The ontology is inconsistent, so everything follows from it. "
                    + "Run Get-MrExplanation -Axiom 'owl:Thing SubClassOf owl:Nothing' to see why."
            );
}

using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>
/// Axioms in the form that the search works on. One that cannot be decided is set aside, with the reason.
/// </summary>
internal sealed class KnowledgeBase
{
    private readonly List<Formula> general = [];
    private readonly Dictionary<Formula, Formula> definitions = [];

    public KnowledgeBase(IReadOnlyList<OwlAxiom> axioms, Deadline deadline)
    {
        Deadline = deadline;
        Signature = new Signature(axioms);
        Roles = new RoleBox(Formulas);
        Translator = new Translator(Formulas, Roles, Signature);

        // Which properties are simple must be known before any class expression is read.
        Each(axioms, AddInclusions);
        foreach (var chain in Roles.DropIrregular(deadline))
            SetAside.Add(new($"the property chains of <{chain.Super.Iri}>, which define it through itself", chain));
        Paths = new RolePaths(Formulas, Roles);
        Each([.. axioms, Empty("bottomObjectProperty"), Empty("bottomDataProperty")], Add);

        foreach (var iri in Translator.RestrictedDataKeys())
            SetAside.Add(
                new(Translator.DataKey(iri), new OwlAxiom.Characteristics(new(iri), [Characteristic.InverseFunctional]))
            );

        var absorber = new Absorber(Formulas, Roles, Paths, deadline);
        absorber.Define(definitions);
        general.ForEach(absorber.Absorb);
        Universal = [.. absorber.Universal.Distinct()];
    }

    public Deadline Deadline { get; }

    public Formulas Formulas { get; } = new();

    public Signature Signature { get; }

    public RoleBox Roles { get; }

    public RolePaths Paths { get; }

    public Translator Translator { get; }

    /// <summary>The formulas that are added to the label of every individual.</summary>
    public Formula[] Universal { get; }

    public List<(Formula Subject, int Role, Formula Target)> Edges { get; } = [];

    public List<Formula[]> Different { get; } = [];

    public List<Key> Keys { get; } = [];

    public List<SetAside> SetAside { get; } = [];

    /// <summary>What some search could not tell about data values, and let pass. Each is a whole message.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>Labels, alone or with their parents, that some finished search has shown to have a model.</summary>
    public HashSet<(UInt128 Label, UInt128 Parent, UInt128 Roles)> Satisfied { get; } = [];

    /// <summary>For the hash of each label that was checked, whether its data ranges have a value in common.</summary>
    public Dictionary<UInt128, bool> HasValue { get; } = [];

    public void Doubt(string message)
    {
        if (!Doubts.Contains(message))
            Doubts.Add(message);
    }

    public List<Formula> Unfolding(Formula formula)
    {
        if (!formula.IsPrepared)
        {
            formula.IsPrepared = true;
            if (formula.Kind is FormulaKind.Some or FormulaKind.AtLeast)
                formula.Unfolding.AddRange(Roles.Domains(formula.Role));
        }
        return formula.Unfolding;
    }

    private static OwlAxiom.Domain Empty(string property) => new(new(Owl.Namespace + property), Concept.Nothing);

    /// <summary>Adds each axiom, and sets aside those that are not supported.</summary>
    private void Each(IEnumerable<OwlAxiom> axioms, Action<OwlAxiom> add)
    {
        foreach (var axiom in axioms)
        {
            Deadline.Tick();
            try
            {
                add(axiom);
            }
            catch (MrException reason) when (reason.Id == ErrorId.MrUnsupported)
            {
                SetAside.Add(new(Translator.Subject(reason), axiom));
            }
        }
    }

    private void AddInclusions(OwlAxiom axiom)
    {
        void Equate(int r, int s)
        {
            Roles.Include([r], s);
            Roles.Include([s], r);
        }
        switch (axiom)
        {
            case OwlAxiom.SubPropertyOf(_, { IsUniversal: true }):
                break;
            case OwlAxiom.SubPropertyOf([var sub], var super):
                Roles.Include([Translator.Role(sub)], Translator.Role(super));
                break;
            case OwlAxiom.SubPropertyOf(var chain, var super):
                Roles.Include([.. chain.Select(Translator.ObjectRole)], Translator.ObjectRole(super));
                break;
            case OwlAxiom.InverseOf(var property, var inverse):
                Equate(Translator.ObjectRole(property), RoleBox.Inverse(Translator.ObjectRole(inverse)));
                break;
            case OwlAxiom.EquivalentProperties(var members):
                foreach (var member in members.Skip(1))
                    Equate(Translator.Role(members[0]), Translator.Role(member));
                break;
            case OwlAxiom.Characteristics(var property, var kinds):
                if (kinds.Contains(Characteristic.Symmetric))
                    Equate(Translator.ObjectRole(property), RoleBox.Inverse(Translator.ObjectRole(property)));
                if (kinds.Contains(Characteristic.Transitive))
                {
                    var role = Translator.ObjectRole(property);
                    Roles.Include([role, role], role);
                }
                break;
        }
    }

    private void Add(OwlAxiom axiom)
    {
        switch (axiom)
        {
            case OwlAxiom.SubClassOf(var sub, var super):
                Include(Translator.Class(sub), Translator.Class(super));
                break;
            case OwlAxiom.EquivalentClasses(var members):
                Equate([.. members.Select(Translator.Class)]);
                break;
            case OwlAxiom.DisjointClasses(var members):
                foreach (var (first, second) in Items.Pairs([.. members.Select(Translator.Class)]))
                    Include(first, second.Not);
                break;
            case OwlAxiom.DisjointUnion union:
                foreach (var part in union.Expand())
                    Add(part);
                break;
            case OwlAxiom.HasKey(var type, var key):
                Keys.Add(
                    new(
                        Translator.Class(type),
                        [.. key.Select(each => Translator.SimpleRole(each))],
                        OfBlankNodes: false
                    )
                );
                break;
            case OwlAxiom.DisjointProperties(var members):
                int[] disjoint = [.. members.Select(member => Translator.SimpleRole(member))];
                foreach (var (first, second) in Items.Pairs(disjoint))
                    Roles.Separate(first, second);
                break;
            case OwlAxiom.Domain(var property, var type):
                Include(Translator.Unrestricting(new Concept.Some(property, Concept.Thing)), Translator.Class(type));
                break;
            case OwlAxiom.Range(var property, var type):
                general.Add(Translator.Unrestricting(new Concept.Only(property, type)));
                break;
            case OwlAxiom.Characteristics(var property, var kinds):
                foreach (var kind in kinds)
                    Add(property, kind);
                break;
            case OwlAxiom.Instance(var individual, var type):
                Translator.Individual(individual).Unfolding.Add(Translator.Class(type));
                break;
            case OwlAxiom.Fact(var subject, var property, { Kind: not TermKind.Literal } target, IsNegative: false):
                Edges.Add(
                    (Translator.Individual(subject), Translator.ObjectRole(property), Translator.Individual(target))
                );
                break;
            case OwlAxiom.Fact(var subject, var property, var target, IsNegative: false):
                Translator
                    .Individual(subject)
                    .Unfolding.Add(Translator.Unrestricting(new Concept.Value(property, target)));
                break;
            case OwlAxiom.Fact(var subject, var property, var target, _):
                Add(new OwlAxiom.Instance(subject, new Concept.Not(new Concept.Value(property, target))));
                break;
            case OwlAxiom.SameIndividual(var members):
                Translator.Individual(members[0]).Unfolding.AddRange([.. members.Select(Translator.Individual)]);
                break;
            case OwlAxiom.DifferentIndividuals(var members):
                Different.Add([.. members.Select(Translator.Individual)]);
                break;
        }
    }

    private void Add(PropertyExpression property, Characteristic kind)
    {
        switch (kind)
        {
            case Characteristic.Functional:
                general.Add(Translator.Unrestricting(new Concept.Cardinality(property, Bound.Max, 1, null)));
                break;
            case Characteristic.InverseFunctional when Translator.IsData(Translator.Role(property)):
                AddDataKey(property);
                break;
            case Characteristic.InverseFunctional:
                Add(property.Inverse(), Characteristic.Functional);
                break;
            case Characteristic.Irreflexive:
                var noLoop = Translator.Class(new Concept.Self(property)).Not;
                var noEdge = Formulas.All(Translator.Role(property), Formulas.Bottom);
                general.Add(Formulas.Or([noLoop, noEdge]));
                break;
            case Characteristic.Asymmetric:
                Add(new OwlAxiom.DisjointProperties([property, property.Inverse()]));
                break;
            case Characteristic.Reflexive:
                Translator.NeedsPairs = true;
                general.Add(Formulas.Self(Translator.ObjectRole(property)));
                break;
        }
    }

    /// <summary>
    /// An inverse functional data property, as FOAF has, is a key of everything. That is all that it says unless a
    /// class
    /// expression can give a value to something without a name.
    /// </summary>
    private void AddDataKey(PropertyExpression property)
    {
        var role = Translator.Role(property);
        Keys.Add(new(Formulas.Top, [role], OfBlankNodes: true));
        Translator.DataKeys.Add((role, property.Iri));
    }

    private void Include(Formula sub, Formula super)
    {
        Deadline.Tick();
        general.Add(Formulas.Or([sub.Not, super]));
    }

    /// <summary>
    /// Makes classes equivalent, as the definition of a name if one of them is a name that has none yet.
    /// </summary>
    private void Equate(Formula[] members)
    {
        var first = Array.Find(members, member => member.Kind == FormulaKind.Atom && !definitions.ContainsKey(member))
            ?? members[0];
        foreach (var other in members.Where(member => member != first))
        {
            if (first.Kind == FormulaKind.Atom && definitions.TryAdd(first, other))
                continue;
            Include(first, other);
            Include(other, first);
        }
    }
}

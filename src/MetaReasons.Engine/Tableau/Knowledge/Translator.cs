using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tableau;

/// <summary>
/// Turns class expressions into formulas, refuses what cannot be decided, and notes what the search must be ready for.
/// </summary>
internal sealed class Translator(Formulas formulas, RoleBox roles, Signature signature)
{
    /// <summary>A set of individuals or of values about which nothing is known. No IRI is spelt like it.</summary>
    public static readonly Concept.Named Unknown = new(" unknown");

    private readonly HashSet<int> dataRoles = [];

    /// <summary>Whether a class expression names an individual, so that a test of a class can reach the data.</summary>
    public bool HasNominals { get; private set; }

    /// <summary>
    /// Whether edges are counted or compared, so that a node is blocked only together with its parent.
    /// </summary>
    public bool NeedsPairs { get; set; }

    public UndefinedDatatypes Undefined { get; } = new();

    public static MrException Unsupported(string what) =>
        new(
            ErrorId.MrUnsupported,
            $"The reasoner cannot decide {what}. Reword it, or ask about a dataset that leaves it out."
        );

    public bool IsData(int role) => dataRoles.Contains(role & ~1);

    /// <param name="withData">Decides the kind of a property that is met for the first time.</param>
    public int Role(PropertyExpression property, bool withData = false)
    {
        if (property.IsUniversal)
            throw Unsupported($"the universal property <{property.Iri}>");
        var isNew = !roles.Has(property.Iri) && !signature.Properties.Contains(property.Iri);
        var role = roles.Of(property.Iri);
        if ((isNew && withData) || signature.DataProperties.Contains(property.Iri))
            dataRoles.Add(role);
        return !property.IsInverse ? role
            : IsData(role) ? throw Mixed(property)
            : role ^ 1;
    }

    public int ObjectRole(PropertyExpression property) =>
        Role(property) is var role && IsData(role) ? throw Mixed(property) : role;

    public int SimpleRole(PropertyExpression property, bool withData = false)
    {
        NeedsPairs = true;
        return Role(property, withData) is var role && roles.IsSimple(role)
            ? role
            : throw Unsupported(
                $"a cardinality, a disjointness or Self on <{property.Iri}>, which is transitive or implied by a chain"
            );
    }

    public Formula Individual(Term term) =>
        term.Kind == TermKind.Literal
            ? throw Unsupported($"the literal {term} in the place of an individual")
            : formulas.Nominal(term);

    public Formula Class(Concept concept)
    {
        HasNominals |= concept is Concept.OneOf;
        return concept switch
        {
            { IsData: true } => throw Unsupported(
                $"the data range '{ManchesterPrinter.FullIris.Print(concept)}' in the place of a class"
            ),
            Concept.Named(var iri) => concept == Concept.Thing ? formulas.Top
            : concept == Concept.Nothing ? formulas.Bottom
            : formulas.Atom(iri),
            Concept.And(var parts) => formulas.And(parts.Select(Class)),
            Concept.Or(var parts) => formulas.Or(parts.Select(Class)),
            Concept.Not(var operand) => Class(operand).Not,
            Concept.OneOf(var members) => formulas.Or(members.Select(Individual)),
            Concept.Some(var property, var filler) => Counted(property, Bound.Min, 1, filler),
            Concept.Only(var property, var filler) => Counted(property, Bound.Max, 0, new Concept.Not(filler)),
            Concept.Value(var property, var target) => Counted(property, Bound.Min, 1, new Concept.OneOf([target])),
            Concept.Cardinality(var property, var bound, var count, var filler) => Counted(
                property,
                bound,
                count,
                filler ?? Concept.Thing
            ),
            Concept.Self(var property) => IsData(SimpleRole(property))
                ? throw Mixed(property)
                : formulas.Self(Role(property)),
            _ => throw Unsupported($"'{ManchesterPrinter.FullIris.Print(concept)}'"),
        };
    }

    private static MrException Mixed(PropertyExpression property) =>
        Unsupported($"the property <{property.Iri}>, which is used both for data and for individuals");

    private Formula Counted(PropertyExpression property, Bound bound, int count, Concept filler)
    {
        var counts = count > (bound == Bound.Min ? 1 : 0);
        var role = counts ? SimpleRole(property, filler.IsData) : Role(property, filler.IsData);
        var values =
            IsData(role) ? Range(filler, property)
            : filler.IsData ? throw Mixed(property)
            : Class(filler);
        return formulas.And([
            bound == Bound.Max ? formulas.Top : formulas.AtLeast(count, role, values),
            bound == Bound.Min ? formulas.Top : formulas.AtMost(count, role, values),
        ]);
    }

    private Formula Range(Concept range, PropertyExpression property) =>
        range switch
        {
            Concept.Not(var operand) => Range(operand, property).Not,
            Concept.Named(Owl.Namespace + "Thing" or Rdfs.Namespace + "Literal") => formulas.Top,
            Concept.Named when range == Concept.Nothing => formulas.Bottom,
            Concept.Named when range == Unknown => formulas.Atom(Unknown.Iri),
            Concept.Named(var iri) when UndefinedDatatypes.IsOne(range) => Undefined.Atom(formulas, iri),
            _ => IsRange(range) ? formulas.Data(range) : throw Mixed(property),
        };

    private static bool IsRange(Concept range) =>
        range switch
        {
            Concept.Named(var iri) when UndefinedDatatypes.IsOne(range) => throw Unsupported(
                $"a union or intersection with the datatype <{iri}>, which has no definition"
            ),
            Concept.Named or Concept.Faceted => true,
            Concept.OneOf(var members) => members.All(member => member.Kind == TermKind.Literal),
            Concept.Not(var operand) => IsRange(operand),
            Concept.And(var parts) => parts.All(IsRange),
            Concept.Or(var parts) => parts.All(IsRange),
            _ => false,
        };
}

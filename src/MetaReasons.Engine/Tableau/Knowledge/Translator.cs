using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>
/// Turns class expressions into formulas, refuses what cannot be decided, and notes what the search must be ready for.
/// </summary>
internal sealed class Translator(Formulas formulas, RoleBox roles, Signature signature)
{
    /// <summary>A set of individuals or of values about which nothing is known. No IRI is spelt like it.</summary>
    public static readonly Concept.Named Unknown = new(" unknown");

    private const string CannotDecide = "The reasoner cannot decide ";
    private const string Remedy = ". Reword it, or ask about a dataset that leaves it out.";

    private readonly HashSet<int> dataRoles = [];
    private readonly HashSet<int> restricted = [];
    private bool isRestricting = true;

    /// <summary>True if a class expression names an individual, so that a test of a class can reach the data.</summary>
    public bool HasNominals { get; private set; }

    /// <summary>
    /// True if edges are counted or compared, so that a node is blocked only together with its parent.
    /// </summary>
    public bool NeedsPairs { get; set; }

    public UndefinedDatatypes Undefined { get; } = new();

    /// <summary>The inverse functional data properties.</summary>
    public List<(int Role, string Iri)> DataKeys { get; } = [];

    public static MrException Unsupported(string what) => new(ErrorId.MrUnsupported, CannotDecide + what + Remedy);

    /// <summary>What was given to <see cref="Unsupported"/>.</summary>
    public static string Subject(MrException unsupported) =>
        unsupported
            .Message.Replace(CannotDecide, "", StringComparison.Ordinal)
            .Replace(Remedy, "", StringComparison.Ordinal);

    public static string DataKey(string iri) => $"the inverse functional data property <{iri}> in a class expression";

    /// <summary>Those of <see cref="DataKeys"/> that some class expression so far has used.</summary>
    public IEnumerable<string> RestrictedDataKeys() =>
        DataKeys.Where(key => restricted.Any(role => roles.IsSub(role, key.Role))).Select(key => key.Iri);

    /// <summary>The formula of a restriction that gives its own property no value at a node without a name.</summary>
    public Formula Unrestricting(Concept restriction)
    {
        isRestricting = false;
        try
        {
            return Class(restriction);
        }
        finally
        {
            isRestricting = true;
        }
    }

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
        if (!property.IsInverse)
            return role;
        return IsData(role) ? throw UsedBothWays(property) : RoleBox.Inverse(role);
    }

    public int ObjectRole(PropertyExpression property)
    {
        var role = Role(property);
        return IsData(role) ? throw UsedBothWays(property) : role;
    }

    /// <summary>
    /// The role of a property that is counted or compared, which is decidable only if no chain implies it.
    /// </summary>
    public int SimpleRole(PropertyExpression property, bool withData = false)
    {
        NeedsPairs = true;
        var role = Role(property, withData);
        return roles.IsSimple(role)
            ? role
            : throw Unsupported(
                $"a cardinality, a key, a disjointness or Self on <{property.Iri}>, which is transitive or "
                    + "implied by a chain"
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
            Concept.Named when concept == Concept.Thing => formulas.Top,
            Concept.Named when concept == Concept.Nothing => formulas.Bottom,
            Concept.Named(var iri) => formulas.Atom(iri),
            Concept.And(var parts) => formulas.And(parts.Select(Class)),
            Concept.Or(var parts) => formulas.Or(parts.Select(Class)),
            Concept.Not(var operand) => Class(operand).Not,
            Concept.OneOf(var members) => formulas.Or(members.Select(Individual)),
            Concept.Some(var property, var filler) => Cardinality(property, Bound.Min, 1, filler),
            Concept.Only(var property, var filler) => Cardinality(property, Bound.Max, 0, new Concept.Not(filler)),
            Concept.Value(var property, var target) => Cardinality(property, Bound.Min, 1, new Concept.OneOf([target])),
            Concept.Cardinality(var property, var bound, var count, var filler) => Cardinality(
                property,
                bound,
                count,
                filler ?? Concept.Thing
            ),
            Concept.Self(var property) => IsData(SimpleRole(property))
                ? throw UsedBothWays(property)
                : formulas.Self(Role(property)),
            _ => throw Unsupported($"'{ManchesterPrinter.FullIris.Print(concept)}'"),
        };
    }

    private static MrException UsedBothWays(PropertyExpression property) =>
        Unsupported($"the property <{property.Iri}>, which is used both for data and for individuals");

    private Formula Cardinality(PropertyExpression property, Bound bound, int count, Concept filler)
    {
        // "min 1" and "max 0" are "some" and "only", which need no counting.
        var counts = count > (bound == Bound.Min ? 1 : 0);
        var role = counts ? SimpleRole(property, filler.IsData) : Role(property, filler.IsData);
        if (filler.IsData && !IsData(role))
            throw UsedBothWays(property);
        if (isRestricting)
            restricted.Add(role);
        isRestricting = true;

        var values = IsData(role) ? Range(filler, property) : Class(filler);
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
            Concept.Named(var iri) when UndefinedDatatypes.Includes(range) => Undefined.Atom(formulas, iri),
            _ => IsRange(range) ? formulas.Data(range) : throw UsedBothWays(property),
        };

    private static bool IsRange(Concept range) =>
        range switch
        {
            Concept.Named(var iri) when UndefinedDatatypes.Includes(range) => throw Unsupported(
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

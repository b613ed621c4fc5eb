using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// Turns a class expression into a SELECT over the closed meta level. Conjuncts and fillers share one flat group, so
/// the planner can start at the most selective of them, which is usually the user.
/// </summary>
/// <param name="shown">Writes the parts that errors name.</param>
/// <param name="isStrict">True for a query in which a bound fails on a value of another datatype.</param>
internal sealed class ScopeQuery(ManchesterPrinter shown, bool isStrict = false)
{
    private const string Root = "?dataset";
    private const string HasLabel = "urn:metareasons:ac#hasLabel";

    private readonly ScopeFilter filter = new(shown);
    private int variables;

    public string Select(Concept concept) => $"SELECT DISTINCT {Root} {{ {Pattern(concept, Root)}}}";

    public static MrException Unsupported(string part, string reason) =>
        new(
            ErrorId.MrUnsupported,
            $"'{part}' cannot pick datasets, because {reason}. "
                + "Write the condition in SPARQL, for a rule with -DatasetQuery."
        );

    private string Pattern(Concept concept, string node) =>
        concept switch
        {
            { IsData: true } => $"FILTER({(isStrict ? filter.Strict(concept, node) : filter.Of(concept, node))}) ",
            _ when concept == Concept.Thing || concept is Concept.Cardinality(_, Bound.Min, 0, _) => node == Root
                ? $"{node} a <{MetaTerms.Core}Dataset> . "
                : "",
            Concept.Named(MetaTerms.Unlabelled) => $"{node} a <{MetaTerms.Core}Dataset> . "
                + $"FILTER NOT EXISTS {{ {node} <{HasLabel}> {Fresh()} }} ",
            Concept.Named(var iri) => $"{node} a <{iri}> . ",
            Concept.And(var parts) => string.Concat(parts.Select(part => Pattern(part, node))),
            Concept.Or(var parts) => string.Join("UNION ", parts.Select(part => $"{{ {Pattern(part, node)}}} ")),
            Concept.OneOf(var members) => OneOf(
                string.Join(' ', members.Select(PrefixMap.Empty.Shorten)),
                node,
                Fresh()
            ),
            Concept.Value(var property, { Kind: TermKind.Literal } literal) => Some(
                node,
                property,
                new Concept.OneOf([literal])
            ),
            Concept.Value(var property, var target) => Link(node, property, PrefixMap.Empty.Shorten(target)),
            Concept.Self(var property) => Link(node, property, node),
            Concept.Some(var property, var filler) => Some(node, property, filler),
            Concept.Cardinality(var property, Bound.Min, 1, var filler) => Some(
                node,
                property,
                filler ?? Concept.Thing
            ),
            Concept.Cardinality { Bound: Bound.Min } => throw Unsupported(
                shown.Print(concept),
                "two names may stand for one thing, so values cannot be counted"
            ),
            _ => throw Unsupported(shown.Print(concept), "it would rest on what is not stated"),
        };

    private string Some(string node, PropertyExpression property, Concept filler)
    {
        if (filler is Concept.OneOf([{ Kind: TermKind.Iri } only]))
            return Pattern(new Concept.Value(property, only), node);
        var next = Fresh();
        if (property is { Iri: AtomVocabulary.HasAtom, IsInverse: false })
            return $"GRAPH <{AtomVocabulary.Graph}> "
                + $"{{ {next} <{AtomVocabulary.ForDataset}> {node} . {Pattern(filler, next)}}} ";
        return Link(node, property, next) + Pattern(filler, next);
    }

    private static string OneOf(string members, string node, string alias) =>
        $"{{ VALUES {node} {{ {members} }} }} UNION "
        + $"{{ VALUES {alias} {{ {members} }} {alias} <{Owl.Namespace}sameAs> {node} }} ";

    private static string Link(string from, PropertyExpression property, string to) =>
        property switch
        {
            { Iri: AtomVocabulary.HasAtom } => throw Errors.Invalid(
                "An atom has no name. Write mr:hasAtom some (publisher value \"Registry\")."
            ),
            { IsInverse: true } => $"{to} <{property.Iri}> {from} . ",
            _ => $"{from} <{property.Iri}> {to} . ",
        };

    private string Fresh() => $"?v{++variables}";
}

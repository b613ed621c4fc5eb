using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Shared;

/// <summary>
/// Reads the properties under mr:hasAtom in a scope as attributes, so that "publisher" needs no prefix.
/// </summary>
internal sealed class AtomAttributes(Catalog catalog)
{
    public Concept Resolve(Concept scope) => Resolve(scope, isOfAtom: false);

    private Concept Resolve(Concept concept, bool isOfAtom)
    {
        PropertyExpression Property(PropertyExpression given) => isOfAtom ? Attribute(given) : given;
        Concept Filler(PropertyExpression of, Concept filler) => Resolve(filler, of.Iri == AtomVocabulary.HasAtom);

        return concept switch
        {
            Concept.And(var parts) => new Concept.And([.. parts.Select(part => Resolve(part, isOfAtom))]),
            Concept.Or(var parts) => new Concept.Or([.. parts.Select(part => Resolve(part, isOfAtom))]),
            Concept.Some(var property, var filler) => new Concept.Some(Property(property), Filler(property, filler)),
            Concept.Value(var property, { Kind: TermKind.Literal } value) => new Concept.Value(
                Property(property),
                value
            ),
            Concept.Cardinality(var property, var bound, var count, var filler) => new Concept.Cardinality(
                Property(property),
                bound,
                count,
                filler is null ? null : Filler(property, filler)
            ),
            _ when isOfAtom && concept != Concept.Thing => throw Errors.Invalid(
                "An atom has only attributes, whose values are literals. "
                    + "Write text in quotes: publisher value \"Registry\"."
            ),
            _ => concept,
        };
    }

    private PropertyExpression Attribute(PropertyExpression given)
    {
        var known = AtomVocabulary.Attributes(catalog).ToList();
        var name = given.Iri.StartsWith(catalog.Namespace, StringComparison.Ordinal)
            ? given.Iri[catalog.Namespace.Length..]
            : null;
        var fitting = known.FindAll(each =>
            each.Iri == given.Iri || each.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );
        return fitting switch
        {
            [var only] => given with { Iri = only.Iri },
            [] => throw Errors.Invalid(
                $"No provenance type has the attribute '{name ?? given.Iri}'. Run Get-MrProvenanceType to list them."
            ),
            _ => throw Errors.Invalid(
                $"Several provenance types have the attribute '{name}'. "
                    + $"Write one of {string.Join(", ", fitting.Select(each => $"<{each.Iri}>"))}."
            ),
        };
    }
}

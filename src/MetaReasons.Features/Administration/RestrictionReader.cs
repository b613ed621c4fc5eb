using MetaReasons.Authorization.Rules;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Features.Administration;

/// <summary>Makes restrictions from what a caller typed, with the store's prefixes.</summary>
internal sealed class RestrictionReader(Catalog catalog, bool mayNameSecurityClasses = true)
{
    private readonly TermReader terms = new(catalog);

    public Restriction Read(string text) => Read(RestrictionText.Parse(text));

    public Restriction Read(RestrictionInput input) =>
        input
            .Resolve(terms.Iri, ClassOf, query =>
                PolicyQuery.Store(query, catalog, QueryForm.Construct, "a Query restriction")
            )
            .ShownWith(catalog.PrefixMap);

    /// <summary>A security class goes by its name, which ignores case.</summary>
    private string ClassOf(TermInput input) =>
        mayNameSecurityClasses && input.Term is null && catalog.SecurityClasses.Find(input.Text.Trim()) is { } type
            ? type.Iri
            : terms.Iri(input);
}

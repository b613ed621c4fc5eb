using MetaReasons.Core.Data;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Security;

/// <summary>Makes restrictions from what a caller typed, with the store's prefixes.</summary>
internal sealed class RestrictionReader(Catalog catalog)
{
    private readonly TermReader terms = new(catalog);

    public Restriction Read(string text) => Read(RestrictionText.Parse(text));

    public Restriction Read(RestrictionInput input) => input
        .Resolve(terms.Iri, terms.Iri, _ => throw new MrException(ErrorId.MrUnsupported, "Query restrictions are not supported. Use a Pattern."))
        .ShownWith(catalog.PrefixMap);
}

using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.History;

/// <summary>Lists annotations. One is readable only with what it annotates.</summary>
internal sealed class AnnotationReader(Access access)
{
    private readonly StatementMaker maker = new(access);

    public static IEnumerable<Triple> Mentions(StatementSet statements, int term) =>
        statements.Match(term, Vocabulary.None, Vocabulary.None).Concat(statements.Match(Vocabulary.None, term, Vocabulary.None)).Concat(statements.Match(Vocabulary.None, Vocabulary.None, term));

    public IEnumerable<Annotation> Get(AnnotationInput filter)
    {
        var reader = new TermReader(access.Catalog);
        var (term, (s, p, o)) = (filter.TermWith(reader), filter.IsOfStatement ? reader.Pattern(filter.Statement) : default);
        var (property, value) = (filter.Property is null ? null : Term.Iri(reader.Iri(filter.Property)), filter.Value is null ? null : LiteralValues.FromClr(filter.Value));
        bool Is(Term? wanted, int id) => wanted is null || (id != Vocabulary.None && wanted.Equals(maker.Decode(id)));
        if (filter.Version is not null)
            access.Actor.Require(Right.History, "Reading a version's annotations");
        var version = filter.Version is null ? null : access.Catalog.Versions.Get(filter.Version);

        var candidates = filter.Dataset is { } name ? Notes.Readable<AnnotationEntry>(access, access.Dataset(name)) : Readable();
        return candidates
            .Where(entry => Is(property, entry.Property) && Is(value, entry.Value) && Is(term, entry.Term) && (version is null || version.Id == entry.Version))
            .Where(entry => !filter.IsOfStatement || (entry.Place is { } place && Is(s, place.S) && Is(p, place.P) && Is(o, place.O)))
            .Select(Describe);
    }

    public IEnumerable<AnnotationEntry> Readable()
    {
        var datasets = access.Datasets(null);
        bool Sees(AnnotationEntry entry) => entry.Version != 0
            ? access.Actor.Has(Right.History) && access.Catalog.Versions.Has(entry.Version)
            : access.Actor.IsOwner || datasets.Any(dataset => Mentions(access.Visible(dataset).Statements(access.Work), entry.Term).Any());
        return datasets.Append(access.Catalog.Meta).SelectMany(dataset => Notes.Readable<AnnotationEntry>(access, dataset)).Concat(Notes.In<AnnotationEntry>(access.Catalog, 0).Where(Sees));
    }

    public Annotation Describe(AnnotationEntry entry)
    {
        var term = entry.Term == Vocabulary.None ? null : maker.Decode(entry.Term);
        return new Annotation(maker.Decode(entry.Property), maker.Decode(entry.Value), Notes.Author(access, entry.User))
        {
            Statement = entry.Place is { } place ? maker.Make(place.Statement, access.Catalog.Datasets[place.Dataset].Name, Origin.Asserted) : null,
            Resource = term?.Kind == TermKind.Literal ? null : term,
            Literal = term?.Kind == TermKind.Literal ? term : null,
            Version = access.Catalog.Versions.Find(entry.Version)?.Name,
            Prefixes = access.Catalog.PrefixMap,
        };
    }
}

using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Features.Annotations;

/// <summary>Lists annotations. One is readable only with what it annotates.</summary>
internal sealed class AnnotationReader(UserView view)
{
    private readonly StatementMaker maker = view.NewStatementMaker();

    public IEnumerable<Annotation> Get(AnnotationInput filter)
    {
        var reader = new TermReader(view.Catalog);
        var term = filter.TermWith(reader);
        var (s, p, o) = filter.IsOfStatement ? reader.Pattern(filter.Statement) : default;
        var property = filter.Property is null ? null : Term.Iri(reader.Iri(filter.Property));
        var value = filter.Value is null ? null : LiteralValues.FromClr(filter.Value);
        bool Is(Term? wanted, int id) => wanted is null || (id != Vocabulary.None && wanted.Equals(maker.Decode(id)));
        if (filter.Version is not null)
            view.Actor.Require(Right.History, "Reading a version's annotations");
        var version = filter.Version is null ? null : view.Catalog.Versions.Get(filter.Version);

        var candidates = filter.Dataset is { } name
            ? view.Notes.In<AnnotationEntry>(view.Dataset(name))
            : view.Notes.Annotations.All();
        return candidates
            .Where(entry =>
                Is(property, entry.Property)
                && Is(value, entry.Value)
                && Is(term, entry.Term)
                && (version is null || version.Id == entry.Version)
            )
            .Where(entry =>
                !filter.IsOfStatement
                || (entry.Place is { } place && Is(s, place.S) && Is(p, place.P) && Is(o, place.O))
            )
            .Select(Describe);
    }

    public Annotation Describe(AnnotationEntry entry)
    {
        var term = entry.Term == Vocabulary.None ? null : maker.Decode(entry.Term);
        return new Annotation(maker.Decode(entry.Property), maker.Decode(entry.Value), view.Notes.Author(entry.User))
        {
            Statement = entry.Place is { } place
                ? maker.Make(place.Statement, view.Catalog.Datasets[place.Dataset].Name, Origin.Asserted)
                : null,
            Resource = term?.Kind == TermKind.Literal ? null : term,
            Literal = term?.Kind == TermKind.Literal ? term : null,
            Version = view.Catalog.Versions.Find(entry.Version)?.Name,
            Prefixes = view.Catalog.PrefixMap,
        };
    }
}

using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Features.Annotations;

/// <summary>Adds and removes the annotations that a caller describes.</summary>
internal sealed class AnnotationEditor(Update update)
{
    public Annotation Add(AnnotationInput input) => Describe(update.AnnotationWriter.Add(Resolve(input)));

    public Annotation Remove(AnnotationInput input) => Describe(update.AnnotationWriter.Remove(Resolve(input)));

    private Annotation Describe(AnnotationEntry entry) => new AnnotationReader(update.View).Describe(entry);

    private AnnotationEntry Resolve(AnnotationInput input)
    {
        var view = update.View;
        var reader = new TermReader(update.Catalog);
        var terms = update.Terms;
        if (input.Property is null || input.Value is null)
            throw Errors.Invalid("An annotation needs a property and a value. Give -Property and -Value.");
        var entry = new AnnotationEntry(
            null,
            update.Actor.Id,
            0,
            0,
            terms.Intern(Term.Iri(reader.Iri(input.Property))),
            terms.Intern(LiteralValues.FromClr(input.Value))
        )
        {
            Id = update.Catalog.NextId,
            Name = "",
        };
        if (input.TermWith(reader) is { } term)
            return entry with { Term = terms.Intern(term) };
        if (input.Version is { } name)
        {
            update.Actor.Require(Right.History, "Annotating a version");
            return entry with { Version = update.Catalog.Versions.Get(name).Id };
        }
        if (!input.IsOfStatement)
            throw Errors.Invalid("The annotation is on nothing. Give a statement, -Resource, -Literal or -Version.");
        var (target, triple, _) = AssertedStatement.Find(view, input.Dataset, input.Statement);
        return entry with { Place = Place.Of(target, triple) };
    }
}

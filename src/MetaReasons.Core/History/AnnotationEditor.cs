using MetaReasons.Core.Data;
using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.History;

/// <summary>
/// Adds and removes annotations. That takes Add or Remove over the statement, or over some readable statement that
/// holds the resource or literal; for a version it takes History. Anyone may remove what they added.
/// </summary>
internal sealed class AnnotationEditor(Update update)
{
    public Annotation Add(AnnotationInput input)
    {
        var (entry, mayWrite) = Resolve(input);
        Require(mayWrite(Right.Add));
        if (update.Catalog.Of<AnnotationEntry>().Find(entry.Name) is { } present)
            entry = present;
        update.Record(update.Catalog.Put(entry));
        return new AnnotationReader(update.Access).Describe(entry);
    }

    public Annotation Remove(AnnotationInput input)
    {
        var (entry, mayWrite) = Resolve(input);
        var present = update.Catalog.Of<AnnotationEntry>().Find(entry.Name);
        Require(present?.User == update.Actor.Id || mayWrite(Right.Remove));
        var removed = new AnnotationReader(update.Access).Describe(
            present ?? throw new MrException(ErrorId.MrNotFound, "There is no such annotation. Run Get-MrAnnotation to list them."));
        update.Record(update.Catalog.Remove(present));
        return removed;
    }

    private void Require(bool allowed)
    {
        if (!allowed)
            throw Errors.Denied($"The user '{update.Actor.Name}' may not change the annotations of this. Ask an administrator.");
    }

    private (AnnotationEntry Entry, Func<Right, bool> MayWrite) Resolve(AnnotationInput input)
    {
        var (access, reader, terms) = (update.Access, new TermReader(update.Catalog), update.State.Terms);
        if (input.Property is null || input.Value is null)
            throw Errors.Invalid("An annotation needs a property and a value. Give -Property and -Value.");
        var entry = new AnnotationEntry(null, update.Actor.Id, 0, 0, terms.Intern(Term.Iri(reader.Iri(input.Property))), terms.Intern(LiteralValues.FromClr(input.Value)))
        {
            Id = update.Catalog.NextId,
            Name = "",
        };
        static AnnotationEntry Named(AnnotationEntry made) => made with { Name = $"{made.Place} {made.Term} {made.Version} {made.Property} {made.Value}" };

        if (input.TermWith(reader) is { } term)
        {
            var id = terms.Intern(term);
            return (Named(entry with { Term = id }), right => access.Actor.IsOwner || access.Datasets(null).Any(dataset =>
                Notes.MayWrite(access, right, dataset, Graph.Of(AnnotationReader.Mentions(access.Visible(dataset).Asserted(update.Work), id)))));
        }
        if (input.Version is { } name)
        {
            update.Actor.Require(Right.History, "Annotating a version");
            return (Named(entry with { Version = update.Catalog.Versions.Get(name).Id }), _ => true);
        }
        if (!input.IsOfStatement)
            throw Errors.Invalid("The annotation is on nothing. Give a statement, -Resource, -Literal or -Version.");
        var (target, triple, _) = Notes.Find(access, input.Dataset, input.Statement);
        return (Named(entry with { Place = Place.Of(target, triple) }), right => Notes.MayWrite(access, right, target, Graph.Of([triple])));
    }
}

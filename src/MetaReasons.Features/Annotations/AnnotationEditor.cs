using MetaReasons.Core.Data;
using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.History;

/// <summary>
/// Adds and removes annotations. That takes Add or Remove over the statement, or over some readable statement that holds the
/// resource or literal; for a version it takes History. Anyone may remove what they added. Removing another's takes a rule,
/// and for a resource one over a statement that others assert about it.
/// </summary>
internal sealed class AnnotationEditor(Update update)
{
    private AnnotationReader Reader => new(update.Access);

    public Annotation Add(AnnotationInput input)
    {
        var wanted = Resolve(input);
        Require(MayWrite(wanted, Right.Add));
        var (entry, exists) = Notes.Lookup(update.Access, wanted, Reader.IsReadable);
        if (!exists)
            update.Record(update.Catalog.Put(entry));
        return Reader.Describe(entry);
    }

    public Annotation Remove(AnnotationInput input)
    {
        var wanted = Resolve(input);
        var (entry, exists) = Notes.Lookup(update.Access, wanted, Reader.IsReadable);
        var found = exists ? entry : Notes.In<AnnotationEntry>(update.Catalog, wanted.Place?.Dataset ?? 0)
            .FirstOrDefault(other => Notes.NameOf(other) == Notes.NameOf(wanted) && Reader.IsReadable(other));
        Require(found is null ? MayWrite(wanted, Right.Remove) : found.User == update.Actor.Id || MayRemoveOthers(found));

        var removed = Reader.Describe(found ?? throw new MrException(ErrorId.MrNotFound, "There is no such annotation. Run Get-MrAnnotation to list them."));
        update.Record(update.Catalog.Remove(found));
        return removed;
    }

    private bool MayWrite(AnnotationEntry entry, Right right) =>
        entry.Version != 0 || update.Actor.IsOwner || Targets(entry).Any(target => Notes.MayWrite(update.Access, right, target.Dataset, target.Statements));

    private bool MayRemoveOthers(AnnotationEntry entry) => entry.Version != 0 || update.Actor.IsOwner || Targets(entry).Any(target =>
    {
        var (dataset, statements) = target;
        if (entry.Place is null)
            statements = update.Access.AssertedByOthers(dataset, statements.Where(triple => triple.S == entry.Term || update.State.Terms.IsLiteral(entry.Term)));
        return Notes.IsAllowedByRule(update.Access, Right.Remove, dataset, statements);
    });

    /// <summary>The annotated statement, or the readable statements that hold the annotated term.</summary>
    private IEnumerable<(DatasetEntry Dataset, Graph Statements)> Targets(AnnotationEntry entry) => entry.Place is { } place
        ? [(update.Catalog.Datasets[place.Dataset], Graph.Of([place.Statement]))]
        : update.Access.Datasets(null).Select(dataset => (dataset, Graph.Of(update.Access.Visible(dataset).Asserted(update.Monitor).Mentions(entry.Term))));

    private void Require(bool allowed)
    {
        if (!allowed)
            throw Errors.Denied($"The user '{update.Actor.Name}' may not change the annotations of this. Ask an administrator.");
    }

    private AnnotationEntry Resolve(AnnotationInput input)
    {
        var access = update.Access;
        var reader = new TermReader(update.Catalog);
        var terms = update.State.Terms;
        if (input.Property is null || input.Value is null)
            throw Errors.Invalid("An annotation needs a property and a value. Give -Property and -Value.");
        var entry = new AnnotationEntry(null, update.Actor.Id, 0, 0, terms.Intern(Term.Iri(reader.Iri(input.Property))), terms.Intern(LiteralValues.FromClr(input.Value)))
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
        var (target, triple, _) = Notes.Find(access, input.Dataset, input.Statement);
        return entry with { Place = Place.Of(target, triple) };
    }
}

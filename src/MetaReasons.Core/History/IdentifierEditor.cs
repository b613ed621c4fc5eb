using MetaReasons.Core.Data;
using MetaReasons.Core.State;

namespace MetaReasons.Core.History;

/// <summary>Gives statements identifiers. They are kept beside the data, not as reification in it, so that one is never readable without its statement.</summary>
internal sealed class IdentifierEditor(Update update)
{
    /// <summary>Asserts a statement under an identifier.</summary>
    public Statement Add(string datasetName, StatementInput input, TermInput id)
    {
        var (dataset, reader, terms) = (update.Access.Dataset(datasetName), new TermReader(update.Catalog), update.State.Terms);
        var ((s, p, o), identifier) = (reader.Statement(input), terms.Intern(Term.Iri(reader.Iri(id))));
        var (place, name) = (new Place(dataset.Id, terms.Intern(s), terms.Intern(p), terms.Intern(o)), $"{dataset.Id} {identifier}");
        var taken = update.Catalog.Of<IdentifierEntry>().Find(name);
        if (taken is not null && taken.Place != place)
            throw new MrException(ErrorId.MrAlreadyExists, $"In '{dataset.Name}' the identifier {id.Text} names another statement already. Choose another.");
        var statement = update.Statements.Add(datasetName, input);
        if (taken is null)
            update.Record(update.Catalog.Put(new IdentifierEntry(place, update.Actor.Id, identifier) { Id = update.Catalog.NextId, Name = name }));
        return statement;
    }
}

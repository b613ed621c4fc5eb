using MetaReasons.Core.Data;
using MetaReasons.Core.State;

namespace MetaReasons.Core.History;

/// <summary>Gives statements identifiers. They are kept beside the data, not as reification in it, so that one is never readable without its statement.</summary>
internal sealed class IdentifierEditor(Update update)
{
    /// <summary>Asserts a statement under an identifier.</summary>
    public Statement Add(string datasetName, StatementInput input, TermInput id, string? readFrom = null)
    {
        var dataset = update.Access.Dataset(datasetName);
        var reader = new TermReader(update.Catalog);
        var terms = update.State.Terms;
        var (s, p, o) = reader.Statement(input);
        var identifier = terms.Intern(Term.Iri(reader.Iri(id)));
        var place = new Place(dataset.Id, terms.Intern(s), terms.Intern(p), terms.Intern(o));
        Put(new IdentifierEntry(place, update.Actor.Id, identifier) { Id = 0, Name = "" });
        return update.Statements.Add(datasetName, input, readFrom);
    }

    /// <summary>An identifier whose statement is hidden from the user is as free to them as one that nobody has given.</summary>
    public void Put(IdentifierEntry wanted)
    {
        var (entry, exists) = Notes.Lookup(update.Access, wanted, update.Actor.IsOwner ? _ => true : null);
        if (!exists)
        {
            update.Record(update.Catalog.Put(entry));
        }
        else if (entry.Place != wanted.Place)
        {
            var dataset = update.Catalog.Datasets[wanted.Place!.Dataset];
            var name = update.Catalog.PrefixMap.Shorten(update.State.Terms.Decode(wanted.Identifier));
            throw new MrException(ErrorId.MrAlreadyExists, $"In '{dataset.Name}' the identifier {name} names another statement already. Choose another.");
        }
    }
}

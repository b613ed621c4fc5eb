using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Annotations;

/// <summary>
/// Gives statements identifiers. They are kept beside the data, not as reification in it, so that one is never readable
/// without its statement.
/// </summary>
internal sealed class IdentifierEditor(Update update)
{
    /// <summary>Asserts a statement under an identifier.</summary>
    public Statement Add(string datasetName, StatementInput input, TermInput id, string? readFrom = null)
    {
        var dataset = update.View.Dataset(datasetName);
        var reader = new TermReader(update.Catalog);
        var terms = update.Terms;
        var (s, p, o) = reader.Statement(input);
        var identifier = terms.Intern(Term.Iri(reader.Iri(id)));
        var place = new Place(dataset.Id, terms.Intern(s), terms.Intern(p), terms.Intern(o));
        update.AddIdentifier(place, identifier);
        return update.Statements.Add(datasetName, input, readFrom);
    }
}

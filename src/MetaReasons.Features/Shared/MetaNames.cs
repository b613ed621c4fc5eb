using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Shared;

/// <summary>
/// Reads terms for the meta level, where the name of a dataset, user or role stands for it even if it was given another
/// IRI, was renamed, or is typed in another case. Otherwise a label would quietly go to something else.
/// </summary>
internal sealed class MetaNames(UserView view)
{
    private readonly TermReader terms = new(view.Catalog);

    /// <summary>An individual: the subject or object of an assertion, or a name after "value" or in braces.</summary>
    public TermInput? Individual(TermInput? input) =>
        Named(input, name => view.FindDataset(name) ?? Known<UserEntry>(name), ignoresCase: true);

    /// <summary>
    /// A class, which may be a role. Here case matters: the class Editor and the role editor may both exist.
    /// </summary>
    public TermInput? Class(TermInput? input) => Named(input, name => Known<RoleEntry>(name), ignoresCase: false);

    public string IndividualIri(string text) => terms.Iri(Individual(text)!);

    public string ClassIri(string text) => terms.Iri(Class(text)!);

    public string Iri(string text) => terms.Iri(text);

    private TermInput? Named(TermInput? input, Func<string, ResourceEntry?> find, bool ignoresCase)
    {
        if (input is not { Term: null } || input.Text.AsSpan().ContainsAny(':', '<'))
            return input;
        var name = input.Text.Trim();
        var entry = find(name) ?? (Known<RoleEntry>(name) is { } role && role.Name == name ? role : null);
        return entry is not null && (ignoresCase || entry.Name == name) ? Term.Iri(entry.Iri) : input;
    }

    private ResourceEntry? Known<T>(string name)
        where T : ResourceEntry =>
        view.Catalog.Of<T>().Find(name) is { } entry && (view.Actor.IsAdmin || entry.Id == view.Actor.Id)
            ? entry
            : null;
}

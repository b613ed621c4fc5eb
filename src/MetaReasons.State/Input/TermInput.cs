namespace MetaReasons.State.Input;

/// <summary>
/// A term as a caller gives it: a term object, or text that is a full IRI, &lt;iri&gt;, prefix:name, _:label or a bare
/// word.
/// </summary>
internal sealed record TermInput(Term? Term, string Text)
{
    public static implicit operator TermInput(string text) => new(null, text);

    public static implicit operator TermInput(Term term) => new(term, term.Value);
}

namespace MetaReasons.Syntax.Formats.OwlSyntaxes;

/// <summary>
/// A construct of OWL 2 with its arguments, or a name or a value. The functional syntax and OWL/XML spell the same
/// trees.
/// </summary>
/// <param name="Name">Empty for a name, a value, or brackets without a keyword.</param>
internal sealed record OwlNode(string Name, List<OwlNode> Arguments, Term? Value, Func<string, MrSyntaxException> Error)
{
    public Term Term =>
        Value
        ?? (Arguments is [{ Value: { } only }] && IsEntity ? only : throw Error("A name or a value must stand here."));

    public string Iri => Term is { Kind: TermKind.Iri, Value: var iri } ? iri : throw Error("An IRI must stand here.");

    public Term Literal => Term.Kind == TermKind.Literal ? Term : throw Error("A literal must stand here.");

    public Term Individual =>
        Term.Kind == TermKind.Literal ? throw Error("An individual must stand here, not a literal.") : Term;

    /// <summary>True for a name that is wrapped in its kind, as in Class(:A).</summary>
    public bool IsEntity =>
        Name
            is "Class"
                or "Datatype"
                or "ObjectProperty"
                or "DataProperty"
                or "AnnotationProperty"
                or "NamedIndividual"
                or "Variable";

    public MrSyntaxException Malformed(string what) =>
        Error(
            Name.Length > 0
                ? $"{Name} with these arguments is no {what} of OWL 2. Check its spelling and its brackets."
                : $"This is no {what} of OWL 2."
        );
}

namespace MetaReasons.Server.Results;

/// <summary>What the JSON and XML result formats agree on.</summary>
internal static class ResultTerms
{
    public static (string Kind, string Value, string? Datatype) Describe(Term term) =>
        term.Kind switch
        {
            TermKind.Iri => ("uri", term.Value, null),
            TermKind.Blank => ("bnode", term.Value[2..], null),
            _ => ("literal", term.Value, term.Datatype is Term.XsdString or Term.LangString ? null : term.Datatype),
        };

    public static IEnumerable<(string Variable, Term Term)> Bound(IReadOnlyList<string> variables, Term?[] row) =>
        variables.Zip(row).Where(pair => pair.Second is not null).Select(pair => (pair.First, pair.Second!));
}

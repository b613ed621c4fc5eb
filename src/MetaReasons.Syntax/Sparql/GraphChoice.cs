using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql;

/// <summary>
/// The IRIs of the graphs to read, given beside the text of a query or update, as the SPARQL protocol allows.
/// </summary>
internal sealed record GraphChoice(IReadOnlyList<string> Default, IReadOnlyList<string> Named)
{
    /// <summary>The query with these graphs in place of its FROM and FROM NAMED.</summary>
    public Query ApplyTo(Query query) => query with { From = Clause(query.Symbols) };

    public UpdateOperation ApplyTo(UpdateOperation operation) =>
        operation switch
        {
            UpdateOperation.Modify { With: null, Using: null } modify => modify with { Using = Clause(modify.Symbols) },
            UpdateOperation.Modify => throw Errors.Invalid(
                "The graphs are chosen both by the request and by USING or WITH. Leave one out."
            ),
            _ => operation,
        };

    private DatasetClause Clause(Symbols symbols)
    {
        return new DatasetClause(Nodes(Default), Nodes(Named));

        QueryTerm[] Nodes(IReadOnlyList<string> iris) =>
            [.. iris.Distinct().Select(iri => symbols.Constant(Term.Iri(iri)))];
    }
}

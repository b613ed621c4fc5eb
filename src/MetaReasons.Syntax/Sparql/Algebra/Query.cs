namespace MetaReasons.Syntax.Sparql.Algebra;

/// <summary>A parsed query. Only CONSTRUCT has a template, and only DESCRIBE has described terms.</summary>
internal sealed record Query(
    QueryForm Form,
    Symbols Symbols,
    DatasetClause? From,
    Selection Body,
    TriplePattern[] Template,
    QueryTerm[] Described
);

/// <summary>The graphs of FROM and of FROM NAMED.</summary>
internal sealed record DatasetClause(QueryTerm[] Default, QueryTerm[] Named);

/// <summary>A pattern with its solution modifiers, listed in the order in which they apply.</summary>
internal sealed class Selection
{
    public required Pattern Where { get; init; }

    public required Assignment[] GroupBy { get; init; }

    public required Aggregate[] Aggregates { get; init; }

    public required Expression[] Having { get; init; }

    public required ValuesPattern? Values { get; init; }

    public required Assignment[] Computed { get; init; }

    public required OrderKey[] OrderBy { get; init; }

    public required int[] Projection { get; init; }

    public required bool Distinct { get; init; }

    public required long Offset { get; init; }

    public required long Limit { get; init; }

    public bool IsGrouped => GroupBy.Length + Aggregates.Length > 0;

    public bool IsSliced => Offset > 0 || Limit is >= 0 and < long.MaxValue;
}

/// <summary>An expression, and the slot of the variable that takes its value.</summary>
internal sealed record Assignment(Expression Expression, int Slot);

internal sealed record OrderKey(Expression Expression, bool Descending);

/// <param name="Argument">Null for <c>COUNT(*)</c>.</param>
internal sealed record Aggregate(string Name, bool Distinct, Expression? Argument, string Separator, int Slot);

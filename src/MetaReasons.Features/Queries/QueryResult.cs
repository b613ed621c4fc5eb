namespace MetaReasons.Features.Queries;

/// <summary>The answer to a query. Rows and statements are worked out as they are read, once.</summary>
internal abstract record QueryResult
{
    /// <param name="Values">A term for each variable; null where it is unbound.</param>
    internal sealed record Rows(IReadOnlyList<string> Variables, IEnumerable<Term?[]> Values) : QueryResult;

    internal sealed record Answer(bool Value) : QueryResult;

    internal sealed record Statements(IEnumerable<Statement> Values) : QueryResult;
}

using System.Runtime.CompilerServices;
using MetaReasons.Syntax.Sparql;

namespace MetaReasons.State.Input;

/// <summary>Parses the queries that entries hold. They declare their own prefixes, and each is parsed once.</summary>
internal static class StoredQuery
{
    private static readonly ConditionalWeakTable<string, SparqlQuery> Parsed = [];

    public static SparqlQuery Parse(string stored) =>
        Parsed.GetValue(stored, text => SparqlQuery.Parse(text, PrefixMap.Empty.Namespaces));
}

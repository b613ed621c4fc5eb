using System.Security.Cryptography;
using System.Text;
using MetaReasons.Authorization.Actors;
using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Features.Queries;

namespace MetaReasons.Benchmarks;

/// <summary>
/// Times queries on the dataset lubm as the owner and as the user reader, from the text to the last decoded row.
/// </summary>
internal static class Queries
{
    private const int Rounds = 21;

    public static object Measure(string store, string folder)
    {
        using var connection = Connection.Open(store, readOnly: true);
        var queries = Directory
            .GetFiles(folder, "*.rq")
            .Order(StringComparer.Ordinal)
            .ToDictionary(file => Path.GetFileNameWithoutExtension(file), File.ReadAllText);

        IEnumerable<Term?[]> Rows(string query, string? user) =>
            (
                (QueryResult.Rows)
                    connection
                        .Read(new CallOptions(user), new ProgressMonitor())
                        .Queries.Run(new QueryInput(query) { Datasets = ["lubm"] })
            ).Values;
        double Time(string query, string? user) => Clock.Seconds(() => _ = Rows(query, user).Count());

        Clock.WarmUp(() => _ = queries.Values.Sum(query => Time(query, null) + Time(query, "reader")));
        return queries
            .Select(query =>
            {
                var rounds = Enumerable
                    .Range(0, Rounds)
                    .Select(_ => (Owner: Time(query.Value, null), User: Time(query.Value, "reader")))
                    .ToList();
                return new
                {
                    Name = query.Key,
                    Seconds = Clock.Median(rounds.Select(round => round.Owner)),
                    UserSeconds = Clock.Median(rounds.Select(round => round.User)),
                    Answer = Digest(Rows(query.Value, null)),
                    UserAnswer = Digest(Rows(query.Value, "reader")),
                };
            })
            .ToList();
    }

    /// <summary>
    /// The count and hash of the sorted rows, as peers/oxigraph.mjs makes them. LUBM has only IRIs and plain strings.
    /// </summary>
    private static string Digest(IEnumerable<Term?[]> rows)
    {
        static string Text(Term? term) => term!.Kind == TermKind.Iri ? $"<{term.Value}>" : $"\"{term.Value}\"";
        var lines = rows.Select(row => string.Join('\t', row.Select(Text).Order(StringComparer.Ordinal)))
            .Order(StringComparer.Ordinal)
            .ToList();
        return $"{lines.Count} {Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))))}";
    }
}

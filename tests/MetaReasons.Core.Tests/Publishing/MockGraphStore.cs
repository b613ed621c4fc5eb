using MetaReasons.Features.Publishing;

namespace MetaReasons.Core.Tests.Publishing;

/// <summary>A graph store that keeps N-Triples lines, with faults to switch on.</summary>
internal sealed class MockGraphStore : IDisposable
{
    public MockGraphStore() => Server = new MockServer(request => Fault(request) ?? Handle(request));

    public MockServer Server { get; }

    public Dictionary<string, HashSet<string>> Graphs { get; } = [];

    public Func<MockServer.Request, byte[]?> Fault { get; set; } = _ => null;

    public Func<string, string> Normalize { get; set; } = line => line;

    public int RowLimit { get; set; } = int.MaxValue;

    public string[] Content =>
        [
            .. Graphs
                .Where(graph => !IsLedger(graph.Key))
                .SelectMany(graph => graph.Value.Select(line => $"{graph.Key} {line}"))
                .Order(StringComparer.Ordinal),
        ];

    public IEnumerable<MockServer.Request> Writes =>
        Server.Requests.Where(request => request.Method != "GET" && !IsLedger(request.Target));

    public static string GraphOf(MockServer.Request request) => request.Target.Split("graph=", 2)[1];

    public void Dispose() => Server.Dispose();

    private static bool IsLedger(string name) => name.Contains(PublishLedger.Prefix, StringComparison.Ordinal);

    private byte[] Handle(MockServer.Request request)
    {
        var lines = request.Body.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        if (request.Target == "/update")
        {
            Graphs[lines[0].Split('<', '>')[1]].ExceptWith(lines);
            return MockServer.Answer(200);
        }
        var graph = GraphOf(request);
        if (request.Method == "GET")
            return Graphs.TryGetValue(graph, out var held)
                ? MockServer.Answer(200, string.Join('\n', held.Take(RowLimit)))
                : MockServer.Answer(404);
        if (request.Method == "DELETE")
            return MockServer.Answer(Graphs.Remove(graph) ? 200 : 404);
        Graphs[graph] =
        [
            .. request.Method == "PUT" ? [] : Graphs.GetValueOrDefault(graph, []),
            .. lines.Select(Normalize),
        ];
        return MockServer.Answer(200);
    }
}

using System.Text;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Http;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Features.Publishing;

/// <summary>The target's graphs. Every request can be repeated without harm, and so is retried.</summary>
internal sealed class GraphStore(PublishInput input, ProgressMonitor monitor) : IDisposable
{
    private const int LargestAnswer = 1_000_000_000;

    // Virtuoso compiles an update to one SQL text, whose length is limited.
    private const int LargestDelete = 500;

    private const string ProbeGraph = PublishLedger.Prefix + "probe";

    private static readonly TimeSpan LongestBackoff = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromMinutes(10);

    private readonly RemoteClient graphs = Connect(input.Address, input, monitor);
    private readonly RemoteClient? updates = input.UpdateAddress is { } address
        ? Connect(address, input, monitor)
        : null;

    /// <summary>
    /// Writes a graph and reads it back, since a server may answer 404 to a reader whom it does not know. The write
    /// draws its challenge, after which a Basic login goes with every request.
    /// </summary>
    public void RequireReadable()
    {
        Put(ProbeGraph, [$"<{ProbeGraph}> <{ProbeGraph}> <{ProbeGraph}> .\n"]);
        var isKept = Read(ProbeGraph) is { Count: > 0 };
        Write(HttpMethod.Delete, ProbeGraph, null);
        if (!isKept)
            throw KeptNothing("a test graph");
    }

    public MrException KeptNothing(string what) =>
        new(
            ErrorId.MrUnsupported,
            $"{input.Address} accepted {what}, and gives none of it back. Check that it is a Graph Store Protocol "
                + "address, and that the login may read there as well as write."
        );

    /// <summary>The graph's statements, or null where the answer is unreadable or says that it is partial.</summary>
    public HashSet<string>? Read(string graph)
    {
        var text = Retried(graphs, () =>
        {
            using var request = Request(HttpMethod.Get, graph);
            request.Headers.Accept.ParseAdd("text/turtle, application/n-triples;q=0.9");
            request.Headers.CacheControl = new() { NoCache = true };
            return graphs.Send(request, Body, mayBeMissing: true);
        });
        if (text is null)
            return null;
        try
        {
            var document = RdfReader.Parse(text, RdfFormat.Turtle);
            return NTriplesLines.Of(
                Graph.Union([.. document.Graphs.Values]),
                document.Terms,
                skolemize: false,
                monitor
            );
        }
        catch (MrException)
        {
            return null;
        }
    }

    public void Put(string graph, IEnumerable<string> lines) => Write(HttpMethod.Put, graph, lines);

    public void Add(string graph, IEnumerable<string> lines)
    {
        foreach (var batch in lines.Chunk(input.BatchSize))
            Write(HttpMethod.Post, graph, batch);
    }

    /// <summary>Deletes the graph, and makes sure that it is gone.</summary>
    public void Drop(string graph)
    {
        Write(HttpMethod.Delete, graph, null);
        if (Read(graph) is not { Count: 0 })
            throw new MrException(
                ErrorId.MrUnsupported,
                $"{input.Address} still serves the graph <{graph}> after deleting it, so nothing was added. "
                    + "Remove the graph there, and publish again."
            );
    }

    /// <summary>
    /// Deletes single statements. False unless the graph is then seen to hold just <paramref name="rest"/>.
    /// </summary>
    public bool TryDelete(string graph, IReadOnlyList<string> lines, HashSet<string> rest)
    {
        if (updates is null || !lines.All(NTriplesLines.IsSafeInSparql))
            return false;
        try
        {
            foreach (var batch in lines.Chunk(Math.Min(input.BatchSize, LargestDelete)))
            {
                Retried(updates, () =>
                {
                    using var request = new HttpRequestMessage(HttpMethod.Post, updates.Address);
                    request.Content = Content(
                        $"DELETE DATA {{ GRAPH <{graph}> {{\n{string.Concat(batch)}}} }}",
                        "application/sparql-update"
                    );
                    return updates.Send(request, Done);
                });
            }
        }
        catch (MrException error)
        {
            monitor.Warn($"A graph is replaced because the update failed. {error.Message}");
            return false;
        }
        return Read(graph)?.SetEquals(rest) == true;
    }

    public void Dispose()
    {
        graphs.Dispose();
        updates?.Dispose();
    }

    private static RemoteClient Connect(Uri address, PublishInput input, ProgressMonitor monitor) =>
        new(address, input.Credential, input.Timeout, monitor) { Authorization = input.LoginFor(address) };

    private static async Task<string?> Body(HttpResponseMessage response, CancellationToken token)
    {
        if (RemoteClient.IsMissing(response))
            return "";

        // These headers are Virtuoso's only sign that it stopped at its row or time limit.
        if (response.Headers.Contains("X-SPARQL-MaxRows") || response.Headers.Contains("X-SQL-State"))
            return null;
        try
        {
            await response.Content.LoadIntoBufferAsync(LargestAnswer, token);
        }
        catch (HttpRequestException error) when (error.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            return null;
        }
        return Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync(token));
    }

    private static Task<bool> Done(HttpResponseMessage response, CancellationToken token) => Task.FromResult(true);

    private static ByteArrayContent Content(string text, string type) =>
        new(Encoding.UTF8.GetBytes(text)) { Headers = { ContentType = new(type) } };

    private HttpRequestMessage Request(HttpMethod method, string graph)
    {
        var separator = input.Address.Query.Length > 0 ? '&' : '?';
        return new(method, $"{input.Address.AbsoluteUri}{separator}graph={Uri.EscapeDataString(graph)}");
    }

    private void Write(HttpMethod method, string graph, IEnumerable<string>? lines) => Retried(graphs, () =>
        {
            using var request = Request(method, graph);
            request.Content = lines is null ? null : Content(string.Concat(lines), "text/turtle");
            return graphs.Send(request, Done, mayBeMissing: lines is null);
        });

    private T Retried<T>(RemoteClient client, Func<T> exchange)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return exchange();
            }
            catch (MrException error)
                when (error.Id == ErrorId.MrAuthenticationFailed && client.Authorization?.Scheme == "Basic")
            {
                // A server that wants Digest, such as Virtuoso, offers it only to a request without a login.
                client.Authorization = null;
                return Retried(client, exchange);
            }
            catch (MrException error) when (error.Id == ErrorId.MrBusy && attempt < input.Retries)
            {
                var wait = client.RetryAfter ?? TimeSpan.Zero;
                if (wait > LongestRetryAfter)
                    throw new MrException(
                        ErrorId.MrBusy,
                        $"{error.Message} It asks for a wait of {wait.TotalMinutes:0} minutes.",
                        error
                    );
                monitor.Report($"Waiting to try {client.Address} again");
                var backoff = Math.Min(
                    LongestBackoff.TotalSeconds,
                    input.Backoff.TotalSeconds * Math.Pow(2, Math.Min(attempt, 30))
                );
                monitor.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Max(backoff, wait.TotalSeconds)));
            }
        }
    }
}

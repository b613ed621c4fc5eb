// The clients of the case Endpoint, which compiles this file.
using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;

public static class Clients
{
    public static HttpClient Trusting(string thumbprint)
    {
        var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.RemoteCertificateValidationCallback = (_, certificate, _, _) =>
            certificate.GetCertHashString() == thumbprint;
        return new HttpClient(handler);
    }

    // Each request is from a random user, and its answer is checked. Returns the times, sorted.
    public static double[] Run(HttpClient http, string uri, string[] tokens, int count, double seconds)
    {
        var clock = Stopwatch.StartNew();
        async Task<List<double>> Ask(int seed)
        {
            var (random, times) = (new Random(seed), new List<double>());
            while (clock.Elapsed.TotalSeconds < seconds)
            {
                var (start, n, user) = (Stopwatch.GetTimestamp(), random.Next(100000), random.Next(tokens.Length));
                var answer = await Get(http, uri, $"SELECT ?o {{ <urn:s{n}> <urn:p> ?o }}", tokens[user], default);
                if (answer.Contains($"urn:o{n}\"") != (n % 2 == user % 2))
                    throw new Exception("Wrong answer: " + answer);
                times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
            return times;
        }

        var clients = Enumerable.Range(0, count).Select(seed => Task.Run(() => Ask(seed)));
        return Task.WhenAll(clients).Result.SelectMany(times => times).Order().ToArray();
    }

    // Sends one query after another on each connection, until it is stopped.
    public static Task Repeat(
        HttpClient http,
        string uri,
        string query,
        string token,
        int count,
        CancellationToken stop
    ) =>
        Task.WhenAll(
            Enumerable
                .Range(0, count)
                .Select(async _ =>
                {
                    try
                    {
                        while (true)
                            await Get(http, uri, query, token, stop);
                    }
                    catch (OperationCanceledException) when (stop.IsCancellationRequested) { }
                })
        );

    private static async Task<string> Get(
        HttpClient http,
        string uri,
        string query,
        string token,
        CancellationToken stop
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, uri + "?query=" + Uri.EscapeDataString(query));
        request.Headers.TryAddWithoutValidation("Authorization", "Bearer " + token);
        using var response = await http.SendAsync(request, stop);
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync(stop);
    }
}

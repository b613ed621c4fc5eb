# 32 clients on kept connections ask for one subject among 100,000 statements, as a user who may read half of them.
$run = Invoke-Fresh {
    Add-Type @'
using System; using System.Collections.Generic; using System.Diagnostics; using System.Linq; using System.Net.Http; using System.Threading.Tasks;
public static class Clients {
    public static double[] Run(HttpClient http, string uri, int count, double seconds) {
        var clock = Stopwatch.StartNew();
        return Task.WhenAll(Enumerable.Range(0, count).Select(seed => Task.Run(async () => {
            var (random, times) = (new Random(seed), new List<double>());
            while (clock.Elapsed.TotalSeconds < seconds) {
                var (start, n) = (Stopwatch.GetTimestamp(), random.Next(100000));
                var answer = await http.GetStringAsync(uri + "?query=" + Uri.EscapeDataString($"SELECT ?o {{ <urn:s{n}> <urn:p> ?o }}"));
                if (answer.Contains($"urn:o{n}\"") != (n % 2 == 0)) throw new Exception("Wrong answer: " + answer);
                times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
            return times;
        }))).Result.SelectMany(times => times).Order().ToArray();
    }
}
'@
    $null = New-MrStore "$Scratch/$(New-Guid).mrdb"
    foreach ($half in 0, 1) {
        [IO.File]::WriteAllLines("$Scratch/half$half.nt", [string[]] @(for ($n = $half; $n -lt 100000; $n += 2) { "<urn:s$n> <urn:p> <urn:o$n> ." }))
        $null = Import-MrDataset "$Scratch/half$half.nt"
    }
    $null = New-MrUser reader -Password (ConvertTo-SecureString 'pw' -AsPlainText)
    $null = New-MrSecurityRule even -Right Read -Restriction Repository -Dataset half0 -User reader
    $uri = (Start-MrEndpoint).Uri
    $handler = [Net.Http.SocketsHttpHandler] @{ UseProxy = $false }
    $http = [Net.Http.HttpClient]::new($handler)
    $http.DefaultRequestHeaders.Add('Authorization', "Basic $([Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes('reader:pw')))")
    $null = [Clients]::Run($http, $uri, 32, 4)
    $rounds = foreach ($round in 1..5) {
        $clock = [Diagnostics.Stopwatch]::StartNew()
        $times = [Clients]::Run($http, $uri, 32, 2)
        $rate, $slow, $times = ($times.Count / $clock.Elapsed.TotalSeconds), $times[[int] ($times.Count * 0.99)], $null
        @{ Rate = $rate; Slow = $slow; Heap = [GC]::GetTotalMemory($true) / 1MB }
    }
    $path = (Get-MrStore).Path
    Disconnect-MrStore
    Remove-Item -LiteralPath $path
    @{ Rate = $rounds.Rate; Slow = $rounds.Slow; Heap = $rounds.Heap }
}
New-Figure 'Requests a second, 32 clients' ('{0:N0}' -f (Get-Median $run.Rate))
New-Figure 'The 99th percentile' (Format-Seconds (Get-Median $run.Slow))
New-Figure 'Live heap after each round, MB' ($run.Heap.ForEach({ '{0:0.0}' -f $_ }) -join ', ') -Target level -Met ($run.Heap[-1] -le 1.1 * $run.Heap[0])

# 32 clients on kept HTTPS connections ask for one subject among 100,000 statements, as 1,000 users who each read half of them.
$run = Invoke-Fresh -With @{ Clients = "$PSScriptRoot/../Clients.cs" } {
    Add-Type -Path $Clients
    $null = New-MrStore "$Scratch/$(New-Guid).mrdb"
    $null = New-MrRole readers0, readers1
    foreach ($half in 0, 1) {
        [IO.File]::WriteAllLines("$Scratch/half$half.nt", [string[]] @(for ($n = $half; $n -lt 100000; $n += 2) { "<urn:s$n> <urn:p> <urn:o$n> ." }))
        $null = Import-MrDataset "$Scratch/half$half.nt"
        $null = New-MrSecurityRule "half$half" -Right Read -Restriction Repository -Dataset "half$half" -Role "readers$half"
    }
    $null = 0..1000 | ForEach-Object { [pscustomobject] @{ Name = "user$_"; Role = "readers$($_ % 2)" } } | New-MrUser
    $tokens = (New-MrToken (0..1000).ForEach({ "user$_" })).Token | ConvertFrom-SecureString -AsPlainText
    $request = [Security.Cryptography.X509Certificates.CertificateRequest]::new('CN=localhost', [Security.Cryptography.ECDsa]::Create(), 'SHA256')
    $certificate = $request.CreateSelfSigned((Get-Date).AddDays(-1), (Get-Date).AddDays(1))
    $http = [Clients]::Trusting($certificate.Thumbprint)

    function Measure-Round([uri] $Uri) {
        $clock = [Diagnostics.Stopwatch]::StartNew()
        $times = [Clients]::Run($http, $Uri, $tokens[0..999], 32, 2)
        $rate, $slow, $times = ($times.Count / $clock.Elapsed.TotalSeconds), $times[[int] ($times.Count * 0.99)], $null
        Start-Sleep -Milliseconds 400
        @{ Rate = $rate; Slow = $slow; Heap = [GC]::GetTotalMemory($true) / 1MB }
    }

    $plain = (Start-MrEndpoint -Certificate $certificate).Uri
    $audited = (Start-MrEndpoint -Certificate $certificate -AuditReads).Uri
    $slowQuery = "SELECT (COUNT(*) AS ?n) { $((1..7).ForEach({ "VALUES ?v$_ { 0 1 2 3 4 5 6 7 8 9 }" })) }"
    $null = ($plain, $audited) * 3 | ForEach-Object { Measure-Round $_ }
    $rounds = @{ Plain = @(); Audited = @(); Crowded = @() }
    foreach ($round in 1..5) {
        $rounds.Plain += Measure-Round $plain
        $rounds.Audited += Measure-Round $audited
        $stop = [Threading.CancellationTokenSource]::new()
        $greedy = [Clients]::Repeat($http, $plain, $slowQuery, $tokens[1000], 8, $stop.Token)
        $rounds.Crowded += Measure-Round $plain
        $stop.Cancel()
        $greedy.Wait()
    }
    $path = (Get-MrStore).Path
    Disconnect-MrStore
    Remove-Item -LiteralPath $path
    $figures = @{}
    foreach ($kind in $rounds.Keys) { foreach ($name in 'Rate', 'Slow', 'Heap') { $figures["$kind$name"] = $rounds[$kind].$name } }
    $figures
}
$rate, $slow = (Get-Median $run.PlainRate), (Get-Median $run.PlainSlow)
New-Figure 'Requests a second' ('{0:N0}' -f $rate) -Target '6,000' -Met ($rate -ge 6000)
New-Figure '  the 99th percentile' (Format-Seconds $slow)
New-Figure 'With -AuditReads' ('{0:N0}' -f (Get-Median $run.AuditedRate)) -Ratio ('{0:0%}' -f ((Get-Median $run.AuditedRate) / $rate))
New-Figure '  the 99th percentile' (Format-Seconds (Get-Median $run.AuditedSlow))
New-Figure 'While one more user sends slow queries on 8 connections' ('{0:N0}' -f (Get-Median $run.CrowdedRate))
New-Bound '  the 99th percentile' (Get-Median $run.CrowdedSlow) 'without them' $slow 2
New-Figure 'Live heap after each round, MB' ($run.PlainHeap.ForEach({ '{0:0.0}' -f $_ }) -join ', ') -Target level -Met ($run.PlainHeap[-1] -le 1.1 * $run.PlainHeap[0])

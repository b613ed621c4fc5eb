# Runs the demo and the tests in build/Wine/Suite.psd1 with the Windows builds, under Wine as a stand-in for Windows.
# With -Name, runs only those Pester files.
[CmdletBinding()]
param([string[]] $Name)

. "$Checkout/build/TestRuns.ps1"
. "$Checkout/build/Kestrel.ps1"
. "$Checkout/build/Wine/Wine.ps1"

$suite = Import-PowerShellDataFile -LiteralPath "$Checkout/build/Wine/Suite.psd1"
$results = "$WineFolder/results"

function Invoke-WindowsScript([string] $Path, [string[]] $Argument) {
    Invoke-Wine pwsh (@('-NoProfile', '-NonInteractive', '-File', (ConvertTo-WinePath $Path)) + $Argument)
}

function Invoke-Demo {
    $arguments = '-Module', (ConvertTo-WinePath $StagedModule), '-Path', (ConvertTo-WinePath "$results/demo.mrdb")
    $output = Invoke-WindowsScript "$Checkout/examples/university/Invoke-Example.ps1" $arguments
    $output | Out-Host
    $isRight = -not $LASTEXITCODE -and '  bob finds 1 at risk' -in $output -and '  alice finds 0 at risk' -in $output
    if (-not $isRight) { Write-Host 'The demo failed.' }
    @{ Passed = [int] $isRight; Failed = [int] -not $isRight; Skips = @() }
}

function Invoke-PesterFile([string[]] $File) {
    $report = "$results/Pester.json"
    $arguments = '-Pester', (ConvertTo-WinePath (Restore-Pester)), '-Report', (ConvertTo-WinePath $report)
    Invoke-WindowsScript "$Checkout/build/Invoke-PesterSuite.ps1" ($arguments + "-Name:$($File -join ',')") | Out-Host
    Read-PesterRun $report $LASTEXITCODE
}

function Invoke-Xunit([string] $Namespace) {
    $report = "$results/$Namespace.xml"
    $program = ConvertTo-WinePath "$Artifacts/build/bin/MetaReasons.Core.Tests/release/MetaReasons.Core.Tests.dll"
    $filter = @('-namespace', $Namespace) + $suite.Excluded.Keys.ForEach({ '-method-'; $_ })
    Invoke-Wine dotnet (@($program, '-noLogo', '-xml', (ConvertTo-WinePath $report)) + $filter) | Out-Host
    Read-XunitRun $report $LASTEXITCODE
}

Reset-Folder $results
try {
    New-WinePrefix
    Copy-PackedKestrel win-x64
    Publish-WindowsPowerShell
    $runs = @(Invoke-PesterFile ($Name ?? $suite.Pester))
    if (-not $Name) {
        $runs += Invoke-Demo
        Publish-WindowsDotnet
        Invoke-Dotnet build "$Checkout/tests/MetaReasons.Core.Tests" --configuration Release --verbosity quiet --nologo
        foreach ($namespace in $suite.Namespaces) { $runs += Invoke-Xunit $namespace }
        $runs += @{ Skips = $suite.Excluded.Keys.ForEach({ @{ Test = $_; Reason = $suite.Excluded[$_] } }) }
    }
}
finally { Remove-WinePrefix }

$excluded, $unexplained = @($runs.ForEach({ $_.Skips })).Where({ $_.Reason }, 'Split')
foreach ($group in $excluded | Group-Object Reason) {
    "Excluded: $($group.Name)"
    $group.Group.ForEach({ "    $($_.Test)" })
}
foreach ($skip in $unexplained) { "Skipped without a reason, which counts as failed: $($skip.Test)" }

$passed = ($runs.Passed | Measure-Object -Sum).Sum
$failed = ($runs.Failed | Measure-Object -Sum).Sum + $unexplained.Count
"$passed passed, $failed failed, $($excluded.Count) excluded"
exit ($failed ? 1 : 0)

# Runs the xunit projects, then Pester against the staged module, then some of both on PostgreSQL.
# With -Name, runs only those Pester files.
[CmdletBinding()]
param([string[]] $Name)

. "$Checkout/build/TestRuns.ps1"

$results = "$Artifacts/test-results"

function Invoke-Xunit([string] $Project, [string[]] $Filter) {
    $report = "$results/$Project$env:MR_BACKEND.xml"
    dotnet "$Artifacts/build/bin/$Project/release/$Project.dll" -noLogo -xml $report @Filter | Out-Host
    Read-XunitRun $report $LASTEXITCODE
}

function Invoke-PesterFile([string[]] $File) {
    $report = "$results/Pester$env:MR_BACKEND.json"
    # As an argument of its own, a * would be expanded to file names.
    Invoke-PowerShell -File "$Checkout/build/Invoke-PesterSuite.ps1" -Pester (Restore-Pester) -Report $report "-Name:$($File -join ',')" | Out-Host
    Read-PesterRun $report $LASTEXITCODE
}

function Invoke-OnPostgres {
    if (-not $env:MR_POSTGRES) {
        Write-Host 'Skipped: the run on PostgreSQL, because MR_POSTGRES names no database.'
        return @{ Skips = @(@{ Test = 'The run on PostgreSQL' }) }
    }
    Write-Host 'Again, with the stores in PostgreSQL:'
    $suite = Import-PowerShellDataFile -LiteralPath "$Checkout/build/PostgresSuite.psd1"
    $env:MR_BACKEND = 'PostgreSQL'
    try {
        Invoke-Xunit MetaReasons.Core.Tests $suite.Classes.ForEach({ '-class', "MetaReasons.Core.Tests.$_" })
        Invoke-PesterFile $suite.Pester
    }
    finally { $env:MR_BACKEND = $null }
}

Reset-Folder $results
if ($Name) { $runs = @(Invoke-PesterFile $Name) }
else {
    Invoke-Dotnet build $Solution --configuration Release --verbosity quiet --nologo
    $projects = (Get-ChildItem -LiteralPath "$Checkout/tests" -Directory -Filter *.Tests).Name
    $runs = @($projects | ForEach-Object { Invoke-Xunit $_ @() }) + (Invoke-PesterFile '*') + (Invoke-OnPostgres)
}

$passed = ($runs.Passed | Measure-Object -Sum).Sum
$failed = ($runs.Failed | Measure-Object -Sum).Sum
$skipped = $runs.ForEach({ $_.Skips }).Count
"$passed passed, $failed failed$(if ($skipped) { ", $skipped skipped" })"
exit ($failed ? 1 : 0)

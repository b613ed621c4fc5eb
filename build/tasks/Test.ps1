# Runs the xunit projects, then Pester against the staged module. With -Name, runs only those Pester files.
[CmdletBinding()]
param([string[]] $Name)

. "$Checkout/build/TestRuns.ps1"

$results = "$Artifacts/test-results"
Reset-Folder $results
$runs = @()

if (-not $Name) {
    Invoke-Dotnet build $Solution --configuration Release --verbosity quiet --nologo
    foreach ($project in (Get-ChildItem -LiteralPath "$Checkout/tests" -Directory -Filter *.Tests).Name) {
        $report = "$results/$project.xml"
        dotnet "$Artifacts/build/bin/$project/release/$project.dll" -noLogo -xml $report
        $runs += Read-XunitRun $report $LASTEXITCODE
    }
}

$report = "$results/Pester.json"
# As an argument of its own, a * would be expanded to file names.
$filter = "-Name:$($Name ? $Name -join ',' : '*')"
Invoke-PowerShell -File "$Checkout/build/Invoke-PesterSuite.ps1" -Pester (Restore-Pester) -Report $report $filter
$runs += Read-PesterRun $report $LASTEXITCODE

$passed = ($runs.Passed | Measure-Object -Sum).Sum
$failed = ($runs.Failed | Measure-Object -Sum).Sum
$skipped = $runs.ForEach({ $_.Skips }).Count
"$passed passed, $failed failed$(if ($skipped) { ", $skipped skipped" })"
exit ($failed ? 1 : 0)

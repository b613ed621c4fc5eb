# Runs the xunit projects, then Pester against the staged module. With -Name, runs only those Pester files.
[CmdletBinding()]
param([string[]] $Name)

$results = "$Artifacts/test-results"
Reset-Folder $results
$total = @{ Passed = 0; Failed = 0; Skipped = 0 }

if (-not $Name) {
    Invoke-Dotnet build $Solution --configuration Release --verbosity quiet --nologo
    foreach ($project in (Get-ChildItem -LiteralPath "$Checkout/tests" -Directory -Filter *.Tests).Name) {
        $report = "$results/$project.xml"
        dotnet "$Artifacts/build/bin/$project/release/$project.dll" -noLogo -xml $report
        $run = (Test-Path -LiteralPath $report) ? (Select-Xml -LiteralPath $report -XPath '//assembly').Node : @{}
        $total.Passed += [int] $run.passed
        $total.Skipped += [int] $run.skipped
        # A crash reports no failed test, and still is one.
        $total.Failed += [Math]::Max([int] $run.failed + [int] $run.errors, $LASTEXITCODE ? 1 : 0)
    }
}

Invoke-Dotnet restore "$Checkout/build/Pester" --verbosity quiet
$pester = Invoke-Dotnet msbuild "$Checkout/build/Pester" '-getProperty:PesterModule'
# As an argument of its own, a * would be expanded to file names.
$filter = "-Name:$($Name ? $Name -join ',' : '*')"
Invoke-PowerShell -File "$Checkout/build/Invoke-PesterSuite.ps1" -Pester $pester -Report "$results/Pester.json" $filter
$run = Get-Content -LiteralPath "$results/Pester.json" | ConvertFrom-Json
foreach ($outcome in 'Passed', 'Failed', 'Skipped') { $total[$outcome] += $run.$outcome }

"$($total.Passed) passed, $($total.Failed) failed$(if ($total.Skipped) { ", $($total.Skipped) skipped" })"
exit ($total.Failed ? 1 : 0)

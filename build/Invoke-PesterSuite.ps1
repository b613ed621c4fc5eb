# Runs the Pester files whose names match, and writes the counts and the skipped tests to a JSON file.
param([string] $Pester, [string] $Report, [string] $Name)

$ErrorActionPreference = 'Stop'
Import-Module $Pester

# Lets a parallel runspace find the staged module, as it would find an installed one.
$env:PSModulePath = (Join-Path (Split-Path $PSScriptRoot) 'artifacts'), $env:PSModulePath -join [IO.Path]::PathSeparator

$all = Get-ChildItem -LiteralPath "$PSScriptRoot/../tests/Pester" -Recurse -Filter *.Tests.ps1
$files = foreach ($pattern in $Name -split ',') {
    ($all | Where-Object Name -Like "$pattern.Tests.ps1") ?? $(throw "tests/Pester has no file $pattern.Tests.ps1.")
}

$configuration = @{ Run = @{ Path = @($files.FullName); PassThru = $true } }
if ($env:MR_BACKEND) { $configuration.Filter = @{ ExcludeTag = @('File') } }
$run = Invoke-Pester -Configuration $configuration
$skips = foreach ($test in $run.Tests | Where-Object Result -In 'Skipped', 'Inconclusive') {
    # Set-ItResult leaves its reason in an error record.
    $hasReason = "$($test.ErrorRecord)" -match 'because (.+)'
    @{ Test = $test.ExpandedPath; Reason = $hasReason ? $Matches[1] : $null }
}
@{
    Passed = $run.PassedCount
    Failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
    Skips  = @($skips)
} | ConvertTo-Json | Set-Content -LiteralPath $Report

# Runs the cases in cases/ whose names match, and prints their figures. docs/reference/performance.md gives the method.
param([Parameter(Mandatory)] [string] $Module, [string[]] $Name = '*')

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../../build/Common.ps1"
. "$PSScriptRoot/Measures.ps1"
. "$PSScriptRoot/Lubm.ps1"

$Shared = [IO.Path]::GetFullPath(($env:MR_SHARED ? $env:MR_SHARED : '../shared'), $Checkout)
if (-not (Test-Path -LiteralPath "$Shared/data")) { throw "The benchmark needs the test data in $Shared. Set MR_SHARED." }
$Scratch = Join-Path $Artifacts 'benchmark'
$null = [IO.Directory]::CreateDirectory($Scratch)

$all = Get-ChildItem -LiteralPath "$PSScriptRoot/cases" -Filter *.ps1
foreach ($pattern in $Name) {
    foreach ($case in ($all | Where-Object BaseName -Like $pattern) ?? $(throw "There is no case $pattern. The cases are $($all.BaseName -join ', ').")) {
        & $case.FullName | Format-Table Work, Ours, Against, Ratio, Target, Met -AutoSize | Out-String -Width 220 | Write-Host
    }
}

<#
.SYNOPSIS
One rule: staff may read the datasets that come from a source they trust, are certain, and are at least 80% complete.
#>
[CmdletBinding()]
param(
    [string] $Path = './trusted-sources.mrdb',
    [string] $Module = 'MetaReasons'
)

$ErrorActionPreference = 'Stop'
Import-Module $Module

$null = New-MrStore $Path
$null = Import-MrDataset "$PSScriptRoot/readings.trig"

$null = Invoke-MrTransaction -Comment 'Access by source and quality' {
    New-MrRole staff
    New-MrUser ines, omar -Role staff
    New-MrUser visitor
    Import-Csv "$PSScriptRoot/labels.csv" | Add-MrMetaAssertion
    $good = 'wp:hasColor some (isTrustedColor value mr:currentUser) and fc:Certain and dq:LDSCompleteness some xsd:decimal[>= 0.8]'
    New-MrSecurityRule good-data -Right Read -Restriction Repository -Role staff -DatasetWhere $good
}

'At first:'
Get-MrVisibility -VisibleOnly | Format-Table

$null = New-MrDataset snowfall
Add-MrStatement snowfall leeds snowMm -Literal 3
Add-MrMetaAssertion snowfall -Class fc:Factual
Add-MrMetaAssertion snowfall wp:hasColor stations
Add-MrMetaAssertion snowfall dq:LDSCompleteness -Literal 0.95
'The rule holds for a dataset that comes later:'
Get-MrVisibility -Dataset snowfall | Format-Table

Add-MrMetaAssertion volunteers isTrustedColor ines
'One assertion later, Ines trusts the volunteers too:'
Get-MrVisibility ines -VisibleOnly | Format-Table

Disconnect-MrStore

<#
.SYNOPSIS
Runs the scenarios of sections 4.5 and 4.6 of Dezani-Ciancaglini, Horne and Sassone, "Tracing where and who provenance in
Linked Data: a calculus" (2012), each in a store in memory, and returns the statements that they leave.
#>
[CmdletBinding()]
param(
    [ValidateSet('Correction', 'Refile', 'Dereference')]
    [string[]] $Scenario = ('Correction', 'Refile', 'Dereference'),
    [string] $Module = 'MetaReasons'
)

$ErrorActionPreference = 'Stop'
Import-Module $Module

function Grant-Policy([string] $User, [string[]] $Right, [string[]] $Dataset, [string] $Pattern) {
    $null = New-MrSecurityRule "$User-$($Right[0])-$($Dataset[0])" -Right $Right -Restriction "Trace $Pattern" -Dataset $Dataset -User $User
}

function Invoke-Correction {
    $null = New-MrDataset Toyama, Toyama_City
    $null = New-MrUser Sassone, Horne, Dezani
    Grant-Policy Sassone Add Toyama empty
    Grant-Policy Horne Add Toyama empty
    Grant-Policy Dezani Remove, Read Toyama '(Horne, Toyama) . any'
    Grant-Policy Dezani Add Toyama_City any
    Add-MrStatement Toyama Toyama has-affiliation Tohoku_University -AsUser Sassone
    Invoke-MrProcess -Path "$PSScriptRoot/correction.proc"
}

function Invoke-Refile {
    $null = New-MrDataset acm_l, Toyama, CS132820
    $null = New-MrUser ACM, Glaser, alpha
    Grant-Policy ACM Add acm_l empty
    Grant-Policy Glaser Remove, Read acm_l any
    Grant-Policy Glaser Add Toyama any
    Grant-Policy alpha Remove, Read Toyama any
    Grant-Policy alpha Add CS132820 'any . (ACM, ?)'
    Add-MrStatement acm_l CS132820 has-author Toyama -AsUser ACM
    $null = Invoke-MrProcess 'del((CS132820 has-author Toyama)^(?, acm_l), x) . ins(Toyama, x)' -User Glaser
    Invoke-MrProcess -Path "$PSScriptRoot/refile.proc" -User alpha
}

function Invoke-Dereference {
    $null = New-MrDataset cs_l, acm_l, Toyama, CS132820, CS323375
    $null = New-MrUser CiteSeer, RKBexplorer, Sassone
    $null = New-MrFunction Lift 'CONSTRUCT { ?who a :Person . ?paper :has-author :Toyama } { { ?who :kind "person" } UNION { ?paper :author "Toyama" } }'
    Grant-Policy CiteSeer Add cs_l 'Lift#'
    Grant-Policy RKBexplorer Read cs_l, acm_l any
    Grant-Policy RKBexplorer Add Toyama '(?, cs_l) . any | (?, acm_l) . any'
    Grant-Policy Sassone Read Toyama '(RKBexplorer, Toyama) . any'
    Grant-Policy Sassone Read CS132820, CS323375 any
    Add-MrStatement CS132820 CS132820 cites CS323375
    Add-MrStatement CS323375 CS323375 has-author Toyama
    Invoke-MrProcess -Path "$PSScriptRoot/dereference.proc"
}

foreach ($name in $Scenario) {
    $null = New-MrStore -InMemory
    & "Invoke-$name" | Format-Table | Out-String | Write-Verbose
    Get-MrStatement -Origin Asserted | ForEach-Object { [pscustomobject] @{ Statement = "$_"; Trace = $_.Trace -join '; ' } }
    Disconnect-MrStore
}

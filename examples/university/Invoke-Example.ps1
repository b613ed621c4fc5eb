<#
.SYNOPSIS
Loads a small university, gives its staff a policy, and shows who sees what.
#>
[CmdletBinding()]
param(
    [string] $Path = './university.mrdb',
    [string] $Module = 'MetaReasons'
)

$ErrorActionPreference = 'Stop'
Import-Module $Module

$null = New-MrStore $Path
$null = Import-MrDataset "$PSScriptRoot/schema.ttl" -Name schema
$null = Import-MrDataset "$PSScriptRoot/people/*.ttl" -Name people -DerivedFrom schema

$null = Invoke-MrTransaction -Comment 'The first policy' {
    New-MrRole staff, registrar
    Import-Csv "$PSScriptRoot/users.csv" | New-MrUser
    New-MrSecurityRule read-schema -Right Read -Restriction Schema -Role staff
    New-MrSecurityRule read-students -Right Read -Restriction (New-MrRestriction -Class ex:Student) -Role staff
    New-MrSecurityRule no-grades -Effect Deny -Right Read -Restriction 'Property ex:grade' -Role staff
    New-MrSecurityRule read-all -Right Read -Restriction Repository -Role registrar
}

'The datasets, closed under OWL 2 RL:'
Invoke-MrMaterialization | Format-Table

'The rules (alice is staff, bob is the registrar, carol has no role):'
Get-MrSecurityRule | Format-Table

'Who sees what:'
Get-MrVisibility | Format-Table | Out-String -Width 100 -Stream

foreach ($user in 'bob', 'alice') {
    "What $user sees of one student:"
    Get-MrStatement -Subject ex:jamal -AsUser $user | Format-Table
}

'Being at risk follows only from a grade, so it is hidden with the grade:'
foreach ($user in 'bob', 'alice') {
    "  $user finds $((Invoke-MrQuery 'SELECT (COUNT(*) AS ?n) { ?s a ex:AtRisk }' -AsUser $user).n) at risk"
}

Disconnect-MrStore

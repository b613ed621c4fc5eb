<#
.SYNOPSIS
Shows each user the datasets that come from a source they trust and that they have accepted (section 3.3).
#>
[CmdletBinding()]
param(
    [string] $Path = './provenance.mrdb',
    [string] $Module = 'MetaReasons'
)

. "$PSScriptRoot/Common.ps1"
Import-Module $Module
New-Campus $Path

$null = Invoke-MrTransaction -Comment 'Where and how provenance' {
    Add-ColorTrust
    'Create', 'Accept' | Add-MrMetaAssertion -Predicate rdfs:subClassOf -Object prov:Activity
    Get-MrUser | Add-MrMetaAssertion -Class prov:Agent
    $activities = ConvertFrom-Csv -Header Name, Kind, Agent, Dataset @(
        'create-do,Create,univ,d_o', 'create-da,Create,sec,d_a', 'create-db,Create,sec,d_b', 'create-di,Create,sec,d_i'
        'accept-da,Accept,alice,d_a', 'accept-db,Accept,bob,d_b'
    )
    foreach ($activity in $activities) {
        Add-MrMetaAssertion $activity.Name -Class $activity.Kind
        Add-MrMetaAssertion $activity.Name prov:wasAssociatedWith $activity.Agent
        Add-MrMetaAssertion $activity.Name prov:used $activity.Dataset
    }
    foreach ($who in $Records.Keys) {
        New-MrPolicy "$who-accepted" -Axiom "inverse prov:used some (Accept and (prov:wasAssociatedWith value $who)) SubClassOf Accepted${who}Dataset"
    }
    Add-Visibility Accepted
}

Show-Outcome
Disconnect-MrStore

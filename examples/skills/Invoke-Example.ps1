<#
.SYNOPSIS
Guards a company's skills and documents with four business rules: by resource, by class, by property and by query.
.NOTES
The scenario follows sections 1.4 and 3.3 of On-To-Knowledge's report on the Ontology Middleware Module.
#>
[CmdletBinding()]
param(
    [string] $Path = './skills.mrdb',
    [string] $Module = 'MetaReasons'
)

$ErrorActionPreference = 'Stop'
Import-Module $Module

$null = New-MrStore $Path
$null = Import-MrDataset "$PSScriptRoot/company.ttl"

$null = Invoke-MrTransaction -Comment 'The business rules' {
    New-MrRole employees
    New-MrRole engineers, board -ParentRole employees
    New-MrRole leads -ParentRole engineers
    Import-Csv "$PSScriptRoot/users.csv" | New-MrUser
    New-MrSecurityRule read-schema -Right Read -Restriction Schema -Role employees
    New-MrSecurityRule read-people -Right Read -Restriction 'Class co:Person' -Role employees

    # 1. Engineers read the roadmap. Leads and the board also change it.
    New-MrSecurityRule read-roadmap -Right Read -Restriction 'Instance co:roadmap' -Role engineers
    New-MrSecurityRule edit-roadmap -Right Add, Remove -Restriction 'Instance co:roadmap' -Role leads, board

    # 2. Minutes of every kind are for the board.
    New-MrSecurityRule read-minutes -Right Read -Restriction 'Class co:BoardMinutes' -Role board

    # 3. Leads cannot change how confidential a document is.
    New-MrSecurityRule keep-confidentiality -Effect Deny -Right Add, Remove -Restriction 'Property co:confidentiality' -Role leads

    # 4. Everyone maintains the skills of those below them, at any depth.
    $below = New-MrRestriction -Query 'CONSTRUCT { ?p co:hasSkill ?s } WHERE { ?p co:hasSkill ?s ; co:reportsTo mr:currentUser }'
    New-MrSecurityRule edit-skills -Right Add, Remove -Restriction $below -Role employees
}

'Who may read the minutes of a closed session:'
Get-MrStatement -Subject co:mergerMinutes -Predicate co:title | Get-MrAccess | Format-Table

'Who may give Yuki a skill:'
Get-MrAccess -Right Add -Dataset company -Subject co:yuki -Predicate co:hasSkill -Object co:welding | Format-Table

Disconnect-MrStore

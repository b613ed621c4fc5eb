<#
.SYNOPSIS
Writes a store, and its configuration file, with three faults that no change can bring about any more: a failing policy,
two risk values on one action, and a user in two separated roles. It needs a release that still accepts them.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Folder,
    [Parameter(Mandatory)] [string] $Module
)

$ErrorActionPreference = 'Stop'
Import-Module $Module

$null = & {
    New-Item -ItemType Directory $Folder -Force
    New-MrStore "$Folder/store.mrdb"
    New-MrDataset lab, vault, shed
    New-MrRole maker, checker
    New-MrUser ida -Role maker, checker
    New-MrUser max -Role maker
    foreach ($dataset in 'lab', 'vault', 'shed') { Add-MrStatement $dataset :sign :tag -Literal $dataset }

    Add-MrMetaAssertion lab :hazard -Literal unknown
    New-MrPolicy risky -Construct 'CONSTRUCT { ?d a :Risky } { ?d :hazard ?x FILTER(?x > 4) }'

    Add-MrMetaAssertion rinsing rbac:object lab
    Add-MrMetaAssertion rinsing tr:hasRisk slight
    Add-MrMetaAssertion mixing rbac:object vault
    Add-MrMetaAssertion mixing tr:hasRisk grave
    Add-MrMetaAssertion sorting tr:hasRisk slight
    Add-MrMetaAssertion sorting tr:hasRisk grave
    New-MrSecurityRule safe -Right Read -User ida -DatasetWhere 'inverse rbac:object some (tr:hasRisk value slight)'

    Add-MrMetaAssertion maker rbac:ssod checker
    Export-MrConfiguration "$Folder/policy.yaml"
}
Disconnect-MrStore

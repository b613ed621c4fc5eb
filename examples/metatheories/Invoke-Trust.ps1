<#
.SYNOPSIS
Trusts a dataset because its publisher is trusted to publish it, and combines that with roles (section 5.3).
#>
[CmdletBinding()]
param(
    [string] $Path = './trust.mrdb',
    [string] $Module = 'MetaReasons'
)

. "$PSScriptRoot/Common.ps1"
Import-Module $Module
New-Campus $Path

$null = Invoke-MrTransaction -Comment 'Trust and roles' {
    $publishers = [ordered] @{ d_o = 'univ'; d_a = 'sec'; d_b = 'sec'; d_i = 'sec' }
    foreach ($dataset in $publishers.Keys) {
        $publish = "publish-$dataset"
        Add-MrMetaAssertion $publish -Class tr:Action
        Add-MrMetaAssertion $publish rbac:object $dataset
        foreach ($user in 'alice', 'bob') {
            # The report gives trustor and trustee only in the name of each trust, but its policy needs tr:hasTrustor.
            $trust = "$user-trusts-$($publishers[$dataset])-$dataset"
            Add-MrMetaAssertion $trust tr:hasTrustor $user
            Add-MrMetaAssertion $trust tr:hasTrustee $publishers[$dataset]
            Add-MrMetaAssertion $trust tr:hasAction $publish
        }
    }
    foreach ($who in $Records.Keys) {
        New-MrPolicy "$who-trusts" -Axiom "inverse rbac:object some (tr:Action and (inverse tr:hasAction some (tr:hasTrustor value $who))) SubClassOf Trusted${who}Dataset"
    }
    Add-RolePermission
    Add-Visibility Readable
    Add-ReadRequest read01 Alice d_a
}

Show-Outcome
Disconnect-MrStore

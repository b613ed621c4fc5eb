# The parts that the three examples share. They follow sections 3.3, 4.3 and 5.3 of PlanetData's report on metatheories.
$ErrorActionPreference = 'Stop'

# Each user, and the dataset with their own record.
$Records = [ordered] @{ Alice = 'd_a'; Bob = 'd_b' }

# A schema, one record each, and d_i, which holds what follows from all three.
function New-Campus([string] $Path) {
    $null = New-MrStore $Path
    $null = Import-MrDataset "$PSScriptRoot/campus.trig"
    $null = New-MrDataset d_i -DerivedFrom d_o, d_a, d_b
    $null = New-MrUser alice, bob, univ, sec
}

# A user trusts a dataset that has a colour they trust, or that derives from one that they trust.
function Add-ColorTrust {
    'c1', 'c2' | Add-MrMetaAssertion -Class wp:Color
    Add-MrMetaAssertion d_o wp:hasColor c1
    'd_a', 'd_b' | Add-MrMetaAssertion -Predicate wp:hasColor -Object c2
    foreach ($who in $Records.Keys) {
        'c1', 'c2' | Add-MrMetaAssertion -Predicate isTrustedColor -Object $who
        New-MrPolicy "$who-trusts-colors" -Axiom "wp:hasColor some (isTrustedColor value $who) SubClassOf Trusted${who}Dataset"
        New-MrPolicy "$who-trusts-derived" -Axiom "wp:hasDefiningColor some Trusted${who}Dataset SubClassOf Trusted${who}Dataset"
    }
}

# Editors may edit anything, and each reader may read their own record. A dataset is readable once a request for it is permitted.
function Add-RolePermission {
    New-MrRole Editor
    Grant-MrRole Editor -User univ, sec
    Add-MrMetaAssertion Edit rdfs:subClassOf rbac:Action
    Add-MrMetaAssertion PermittedEdit rdfs:subClassOf rbac:PermittedAction
    New-MrPolicy editors-edit -Axiom 'Edit and (rbac:subject some ActiveEditor) SubClassOf PermittedEdit'
    foreach ($who in $Records.Keys) {
        New-MrRole "${who}Reader"
        Grant-MrRole "${who}Reader" -User $who
        Add-MrMetaAssertion "Read$who" rdfs:subClassOf rbac:Action
        # The report also spells this class PermittedAliceRead. It is one class.
        Add-MrMetaAssertion "PermittedRead$who" rdfs:subClassOf rbac:PermittedAction
        New-MrPolicy "$who-reads" -Axiom "Read$who and (rbac:subject some Active${who}Reader) and (rbac:object value $($Records[$who])) SubClassOf PermittedRead$who"
        New-MrPolicy "$who-readable" -Axiom "inverse rbac:object some PermittedRead$who SubClassOf Readable${who}Dataset"
    }
}

function Add-ReadRequest([string] $Name, [string] $Who, [string] $Dataset) {
    Add-MrMetaAssertion $Name -Class "Read$Who"
    Add-MrMetaAssertion $Name rbac:subject $Who
    Add-MrMetaAssertion $Name rbac:object $Dataset
}

# A user sees the datasets that they trust and that meet one more condition. The rule turns that class into access.
function Add-Visibility([string] $Condition) {
    foreach ($who in $Records.Keys) {
        New-MrPolicy "$who-sees" -Axiom "Trusted${who}Dataset and $Condition${who}Dataset SubClassOf Visible${who}Dataset"
        New-MrSecurityRule "$who-visible" -Right Read -Restriction Repository -User $who -DatasetWhere "Visible${who}Dataset"
    }
}

function Show-Outcome {
    'What the policies make of each dataset:'
    Get-MrDataset | Get-MrMetaAssertion -Predicate rdf:type | Where-Object Object -Match '(Alice|Bob)Dataset$' | Format-Table
    'Who sees what:'
    Get-MrVisibility -VisibleOnly | Format-Table
}

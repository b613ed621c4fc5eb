<#
.SYNOPSIS
Labels datasets by their contents, and lets a user read a derived one only with every token that it is composed of.
#>
[CmdletBinding()]
param(
    [string] $Path = './access-tokens.mrdb',
    [string] $Module = 'MetaReasons'
)

$ErrorActionPreference = 'Stop'
Import-Module $Module

$null = New-MrStore $Path
$null = Import-MrDataset "$PSScriptRoot/records.trig"
$null = New-MrDataset costs -DerivedFrom directory, payroll
$null = New-MrDataset sick-pay -DerivedFrom costs, clinic
$null = New-MrDataset returns -DerivedFrom payroll, taxes

# "Every token" needs a negation, which a class expression lacks. A source that has no token yet is held by nobody.
$everyToken = @'
SELECT ?d {
    ?d a mr:Dataset .
    FILTER NOT EXISTS {
        ?d ac:isComposedOf? ?part .
        FILTER(EXISTS { ?part ac:hasLabel [] } || NOT EXISTS { ?part ac:isComposedOf [] })
        FILTER NOT EXISTS { ?part ac:hasLabel ?token . mr:currentUser rbac:activeRole/:holds ?token }
    }
}
'@

$null = Invoke-MrTransaction -Comment 'Access by token' {
    New-MrRole staff
    New-MrRole accounts, nurses -ParentRole staff
    New-MrUser sam -Role staff
    New-MrUser ada -Role accounts
    New-MrUser noor -Role nurses
    New-MrUser hana -Role accounts, nurses
    Invoke-MrUpdate -Path "$PSScriptRoot/assign-tokens.ru"
    Add-MrMetaAssertion staff holds ac:dat
    Add-MrMetaAssertion accounts holds financial
    Add-MrMetaAssertion nurses holds medical
    New-MrSecurityRule by-token -Right Read -Restriction Repository -Role staff -DatasetQuery $everyToken

    # This one reads the contents themselves, so it needs no token and is never out of date.
    New-MrSecurityRule no-ssn -Effect Deny -Right Read -Restriction Repository -Role staff -DatasetQuery 'SELECT ?d { GRAPH ?d { ?s :ssn ?o } }'
}

'The tokens:'
Get-MrMetaAssertion -Predicate ac:hasLabel | Format-Table
'Who sees what:'
Get-MrVisibility -VisibleOnly | Format-Table

Disconnect-MrStore

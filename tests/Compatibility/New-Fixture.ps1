<#
.SYNOPSIS
Writes a store with every kind of object, its configuration file, and what the cmdlets read from it. Run it once for each new format.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Folder,
    [string] $Module = 'MetaReasons'
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Describe.ps1"

$null = & "$PSScriptRoot/../../examples/university/Invoke-Example.ps1" -Path "$Folder/store.mrdb" -Module $Module
$null = & {
    Connect-MrStore "$Folder/store.mrdb"
    New-MrVersion first
    Set-MrPrefix foaf http://xmlns.com/foaf/0.1/
    New-MrRole auditor -ParentRole staff
    New-MrUser dana -Role auditor -Password (ConvertTo-SecureString 'kept for the tests' -AsPlainText)
    New-MrUser emil -Enabled $false
    New-MrSecurityClass Failing 'SELECT ?s { ?s ex:grade "F" }' -UpdatePeriod ([timespan]::FromDays(36500))
    New-MrSecurityRule no-failing -Effect Deny -Right Read -Restriction 'Class Failing' -Role auditor
    New-MrSecurityRule traced -Right Read -Restriction 'Trace (dana, ?) . any' -User carol
    New-MrSecurityRule notes -Right Add, Remove -Restriction 'Property rdfs:comment' -Dataset people -User dana
    New-MrSecurityRule names -Right Read -IncludeInferred -Restriction 'Query CONSTRUCT WHERE { ?s ex:name ?n }' -User dana
    Add-MrStatement people ex:lena rdfs:comment -Literal 'Geprüft' -Language de -AsUser dana
    Add-MrStatement people ex:lena ex:grade -Literal B -Id claim
    Add-MrStatement people claim rdfs:comment -Literal 'Second marker agrees' -Id review
    Get-MrStatement people -Predicate ex:salary -Origin Asserted | Select-Object -First 1 | Remove-MrStatement

    $metatheory = New-TemporaryFile
    Set-Content $metatheory '<https://example.org/keep#OnHold> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <https://example.org/keep#Kept> .'
    Import-MrMetatheory $metatheory -Name retention
    Remove-Item $metatheory
    Add-MrMetaAssertion people wp:hasColor registry
    Add-MrMetaAssertion people dq:LDSCompleteness -Literal 0.9
    New-MrPolicy campus -Axiom 'mr:derivedFrom value schema SubClassOf CampusData'
    New-MrPolicy complete -Construct 'CONSTRUCT { ?d a :Complete } { ?d dq:LDSCompleteness ?c FILTER(?c >= 0.8) }'
    New-MrSecurityRule campus -Right Read -Role auditor -DatasetWhere CampusData

    New-MrFunction Blur 'CONSTRUCT { ?s a ex:Student } { ?s ex:grade ?any }'
    New-MrDataset public -Reasoning Rdfs
    Get-MrStatement people -Predicate ex:grade | Copy-MrStatement -Destination public -Function Blur
    New-MrCitation -Query 'CONSTRUCT WHERE { ?s a ex:Student }'
    New-MrProvenanceType Lab -Attribute instrument, run
    Add-MrProvenance people -Attribute @{ publisher = 'Registry' }
    $grade = Get-MrStatement people ex:jamal ex:grade
    $grade | Lock-MrStatement
    $grade | Add-MrAnnotation -Property rdfs:comment -Value 'Under appeal'
    $grade | Add-MrProvenance -Attribute @{ creator = 'Exam board' }
    New-MrUser finn -DisplayName 'Finn Moe' -Description 'A contractor' -ExpiresAt 2999-01-01T00:00Z
    Grant-MrRole staff -User finn -StartsAt 2020-01-01T00:00Z -ExpiresAt 2998-01-01T00:00Z -Description 'Ticket 4711'
    [pscustomobject] @{ Name = 'gita'; Id = 'g1'; MemberOf = 'Teachers' } | Sync-MrDirectory -Source campus -RoleMap @{ Teachers = 'staff' }
    $request = @{ Authentication = 'Bearer'; AllowUnencryptedAuthentication = $true; NoProxy = $true; Body = @{ query = 'ASK {}' } }
    $request.Token = (New-MrToken finn -ExpiresAt 2997-01-01T00:00Z -Description 'Nightly report').Token
    $endpoint = Start-MrEndpoint -AuditReads
    Invoke-RestMethod $endpoint.Uri @request
    Stop-MrEndpoint $endpoint
    Invoke-MrMaterialization
    Export-MrConfiguration "$Folder/policy.yaml"
}
Get-StoreLine | Set-Content "$Folder/store.txt"
Disconnect-MrStore

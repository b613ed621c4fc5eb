BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function Add-Data([string] $Dataset, [string] $Turtle) { $null = Invoke-MrUpdate "INSERT DATA { $Turtle }" -Dataset $Dataset }
    function Add-SalaryLabel { $null = New-MrPolicy pay -Construct 'CONSTRUCT { ?d ac:hasLabel :secret } { GRAPH ?d { ?s :salary ?v } }' }
    function Grant-Unlabelled { $null = New-MrSecurityRule open -Right Read -DatasetWhere ac:Unlabelled -User u }
}

Describe 'Labels, where they meet other features' {
    BeforeEach {
        $WarningPreference = 'SilentlyContinue'
        $null = New-MrStore -InMemory
        $null = New-MrDataset d, e
        $null = New-MrUser u
        $null = New-MrSecurityRule past -Right History -User u
    }
    AfterEach { Close-Store }

    It 'cover what a dataset of the past <Case>' -ForEach @(
        @{ Case = 'inherited'; Then = { Add-Data e ':k :salary 9'; Set-MrDataset d -DerivedFrom e }; Since = { Set-MrDataset d -DerivedFrom @() } }
        @{
            Case = 'inferred'; Then = { Add-Data d ':bonus rdfs:subPropertyOf :salary . :k :bonus 9' }
            Since = { Remove-MrStatement d k bonus -Literal 9; Set-MrDataset d -Reasoning None }
        }
    ) {
        Grant-Unlabelled
        & $Then
        $at = (Get-MrStore).Update
        & $Since
        Get-MrStatement d k -At $at -AsUser u | Should -Not -BeNullOrEmpty
        Add-SalaryLabel
        Get-ErrorId { Get-MrStatement d k -At $at -AsUser u } | Should -Be MrNotFound
    }

    It 'count in the past for the query of <Effect>' -ForEach @(
        @{ Effect = 'Deny'; Test = 'EXISTS'; Base = 'Repository' }
        @{ Effect = 'Allow'; Test = 'NOT EXISTS'; Base = 'Schema' }
    ) {
        Add-Data d ':k :salary 9'
        $at = (Get-MrStore).Update
        Remove-MrStatement d k salary -Literal 9
        $null = New-MrSecurityRule base -Right Read -Restriction $Base -User u
        $null = New-MrSecurityRule r -Effect $Effect -Right Read -Dataset d -User u -Restriction "Query CONSTRUCT { ?s ?p ?o } { ?s ?p ?o FILTER $Test { GRAPH mr:meta { :d ac:hasLabel :secret } } }"
        Get-MrStatement d -At $at -AsUser u | Should -HaveCount 1
        Add-SalaryLabel
        Get-MrStatement d -At $at -AsUser u | Should -BeNullOrEmpty
    }

    It 'are not lost in silence to <_>' -ForEach { Set-MrDataset d -Reasoning None }, { Remove-MrPolicy pay } {
        Add-Data d ':bonus rdfs:subPropertyOf :salary . :k :bonus 9'
        Add-SalaryLabel
        Grant-Unlabelled
        Get-Warning $_ | Should -BeLike "*'open' now applies to the dataset 'd'*"
    }

    It 'keep the provenance type that a scope names' {
        $null = New-MrProvenanceType Lab -Attribute run
        $null = New-MrSecurityRule no -Effect Deny -Right Read -DatasetWhere 'mr:hasAtom some (run value 7)' -User u
        Get-ErrorId { Remove-MrProvenanceType Lab } | Should -Be MrInUse
    }

    It 'let no dataset stand in for the graph of atoms' {
        Get-ErrorId { Invoke-MrUpdate 'INSERT DATA { GRAPH mr:provenance { :x :y :z } }' } | Should -Be MrInvalidArgument
    }

    It 'prohibit with "only" a request that has no object' {
        $null = New-MrPolicy may -Axiom 'Print SubClassOf rbac:PermittedAction'
        $null = New-MrPolicy not -Axiom 'Print and rbac:object only (ac:hasLabel value secret) SubClassOf rbac:ProhibitedAction'
        (Test-MrAction u Print), (Test-MrAction u Print -Dataset d) | Should -Be $false, $true
    }
}

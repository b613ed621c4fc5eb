BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The meta level' {
    BeforeEach { $store = Connect-University }
    AfterEach { Close-Store }

    Context 'Assertions' {
        It 'come from CSV rows, and go by piping them back' {
            ConvertFrom-Line 'Subject,Class,Predicate,Object,Literal', 'PEOPLE,fc:Factual,,,', 'people,,wp:hasColor,red,', 'schema,,rdfs:label,,Terms' | Add-MrMetaAssertion
            Get-MrMetaAssertion -Origin Asserted | ForEach-Object { "$_" } | Sort-Object |
                Should -Be ':people rdf:type fc:Factual', ':people wp:hasColor :red', ':schema rdfs:label "Terms"'
            Get-MrMetaAssertion -Metatheory Fact* -Origin Inferred | ForEach-Object { "$_" } | Should -Be ':people rdf:type fc:Certain'
            Get-MrMetaAssertion -Origin Asserted | Remove-MrMetaAssertion
            Get-MrMetaAssertion -Origin Asserted | Should -BeNullOrEmpty
        }

        It 'take piped datasets and metatheories' {
            (Get-MrDataset | Add-MrMetaAssertion -Class fc:Certain -PassThru).Count | Should -Be 2
            (Get-MrMetatheory Factuality | Get-MrMetaAssertion).Count | Should -Be 2
            Get-MrMetaAssertion people -Metatheory HowProvenance | Where-Object Predicate -Like '*core#*' | Should -BeNullOrEmpty
        }

        It 'are refused with <Id>: <Case>' -ForEach @(
            @{ Id = 'MrInvalidArgument'; Case = { Add-MrMetaAssertion people } }
            @{ Id = 'MrInvalidArgument'; Case = { Add-MrMetaAssertion people wp:hasColor } }
            @{ Id = 'MrInvalidArgument'; Case = { Add-MrMetaAssertion people -Object red -Class fc:Certain } }
            @{ Id = 'MrInconsistent'; Case = { 'red', 'blue' | ForEach-Object { @{ Object = $_ } } | Add-MrMetaAssertion people wp:hasColor } }
            @{ Id = 'MrAccessDenied'; Case = { Add-MrMetaAssertion people -Class fc:Certain -AsUser bob } }
            @{ Id = 'MrNotFound'; Case = { Get-MrMetaAssertion -Metatheory Trussed } }
        ) {
            $before = $store.Update
            Get-ErrorId $Case | Should -Be $Id
            $store.Update | Should -Be $before
        }
    }

    Context 'Test-MrAction' {
        BeforeEach {
            Add-MrMetaAssertion Browse rdfs:subClassOf rbac:PermittedAction
            Add-MrMetaAssertion Shred rdfs:subClassOf rbac:Action
        }

        It 'answers each row, with false for a bad one' {
            $rows = ConvertFrom-Line 'User,Action,Dataset', 'alice,Browse,people', 'alice,Shred,people', 'nobody,Browse,', ',Browse,people'
            $rows | Test-MrAction -ErrorAction Ignore | Should -Be $true, $false, $false, $false
            $rows | Test-MrAction -All -ErrorAction Ignore | Should -BeFalse
            Get-MrUser | Test-MrAction -Action Browse -All | Should -BeTrue
        }

        It 'lets a user ask only about themselves' {
            Test-MrAction -Action Browse -AsUser alice | Should -BeTrue
            Get-ErrorId { Test-MrAction bob Browse -AsUser alice } | Should -Be MrAccessDenied
            Get-ErrorId { Test-MrAction -Action Browse } | Should -Be MrInvalidArgument
        }
    }

    Context 'Invoke-MrUpdate' {
        BeforeEach { $null = Invoke-MrUpdate 'INSERT DATA { GRAPH mr:meta { :people a fc:Certain } }' }

        It 'refuses a user who may write every dataset and read meta: <_>' -ForEach @(
            'INSERT DATA { GRAPH mr:meta { :schema a fc:Certain } }', 'DELETE WHERE { GRAPH mr:meta { ?d a fc:Certain } }'
            'CLEAR GRAPH mr:meta', 'ADD :schema TO mr:meta', 'WITH mr:meta INSERT { ?d a fc:Factual } WHERE { ?d a fc:Certain }'
        ) {
            $null = New-MrSecurityRule write-all -Right Add, Remove, Clear -Restriction Repository -User bob
            $null = New-MrSecurityRule read-meta -Right Read -Restriction Repository -Dataset meta -User bob
            Get-ErrorId { Invoke-MrUpdate $_ -AsUser bob } | Should -Be MrAccessDenied
            @(Get-MrMetaAssertion -Origin Asserted).Count | Should -Be 1
        }

        It 'refuses <_>' -ForEach 'DROP GRAPH mr:meta', 'MOVE mr:meta TO :copy' {
            Get-ErrorId { Invoke-MrUpdate $_ } | Should -Be MrInvalidArgument
            @(Get-MrMetaAssertion -Origin Asserted).Count | Should -Be 1
        }

        It 'leaves meta out of <_>' -ForEach 'CLEAR ALL', 'CLEAR NAMED', 'DROP ALL', 'DROP NAMED', 'DELETE WHERE { GRAPH ?g { ?s ?p ?o } }' {
            Add-MrMetaAssertion red -Class wp:Color
            $null = Invoke-MrUpdate $_ -WarningAction Ignore
            Get-MrStatement -Origin Asserted | Should -BeNullOrEmpty
            Get-MrMetaAssertion red -Origin Asserted | Should -Not -BeNullOrEmpty
        }
    }
}

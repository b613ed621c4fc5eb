# The meta level, after Bozzato and Serafini. Numbers are their sections.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Papers.ps1"
}

Describe 'The meta level, asked as an ontology' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'is consistent, and has what links and policies conclude' {
        $null = New-MrDataset e -DerivedFrom d
        $null = New-MrPolicy all -Construct 'CONSTRUCT { ?d a fc:Factual } { ?d mr:derivedFrom :d }'
        Test-MrConsistency meta | Should -BeTrue
        Test-MrEntailment meta 'e Type prov:wasDerivedFrom value d' | Should -BeTrue
        Test-MrEntailment meta 'e Type not fc:Counterfactual' | Should -BeTrue
        Test-MrEntailment meta 'd Type fc:Factual' | Should -BeFalse
    }

    It 'tells which classes of policies are unsatisfiable' {
        $null = New-MrPolicy odd -Axiom 'Odd SubClassOf fc:Factual and fc:Uncertain'
        (Get-MrClass meta -Unsatisfiable).Name | Should -Contain Odd
        (Get-MrClass meta -Unsatisfiable).Name | Should -Not -Contain fc:Factual
    }
}

Describe 'The Vote policy of 4.1.2' {
    BeforeEach {
        $WarningPreference = 'SilentlyContinue'
        New-PaperStore
        $null = 'Citizen', 'Resident' | New-MrRole
        $null = New-MrUser ann -Role Citizen, Resident
        $null = New-MrUser bob -Role Resident
        $null = New-MrPolicy permitted -Axiom 'PermittedVoteAction SubClassOf rbac:PermittedAction'
        $turtle = ':PermittedVoteAction owl:equivalentClass [ owl:intersectionOf (:Vote [ owl:onProperty rbac:subject ; owl:allValuesFrom :ActiveCitizen ]) ]'
    }
    AfterEach { Close-Store }

    It 'decides a request, as <Name>' -ForEach @(
        @{ Name = 'a policy'; Give = { New-MrPolicy vote -Axiom 'PermittedVoteAction EquivalentTo Vote and rbac:subject only ActiveCitizen' } }
        @{ Name = 'a metatheory'; Give = { Import-MrMetatheory (New-TurtleFile $turtle) -Name vote } }
        @{ Name = 'assertions'; Give = { Import-Turtle $turtle meta } }
    ) {
        Get-WarningText $Give | Should -Not -BeLike '*cannot use*'
        Test-MrAction ann Vote | Should -BeTrue
        Test-MrAction ann Vote -ActiveRole Resident | Should -BeFalse
        Test-MrAction bob Vote | Should -BeFalse
        Test-MrEntailment meta 'Vote and rbac:subject some ActiveCitizen SubClassOf rbac:PermittedAction' | Should -BeTrue
        Test-MrEntailment meta 'Vote and rbac:subject some ActiveResident SubClassOf rbac:PermittedAction' | Should -BeFalse
    }

    It 'may prohibit in the same way, by the object too' {
        $null = New-MrPolicy vote -Axiom 'Vote and rbac:subject only ActiveResident SubClassOf rbac:PermittedAction'
        $null = New-MrPolicy closed -Axiom 'Vote and rbac:object only Closed SubClassOf rbac:ProhibitedAction'
        Test-MrAction bob Vote -Dataset d | Should -BeTrue
        Add-MrMetaAssertion d rdf:type Closed
        Test-MrAction bob Vote -Dataset d | Should -BeFalse
    }

    It 'does not make <_> a condition' -ForEach 'knows only Citizen', 'rbac:subject only (not Citizen)' {
        $axiom = "Vote and $_ SubClassOf rbac:ProhibitedAction"
        Get-ErrorId { New-MrPolicy p -Axiom $axiom } | Should -Be MrUnsupported
    }
}

Describe 'An axiom at the meta level' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'that has no effect gets a warning, once, when it comes by <Name>' -ForEach @(
        @{ Name = 'an import'; Give = { Import-Turtle ':A rdfs:subClassOf [ owl:unionOf (:B :C) ]' meta } }
        @{ Name = 'an update'; Give = { Invoke-MrUpdate 'INSERT DATA { GRAPH mr:meta { :A rdfs:subClassOf [ owl:unionOf (:B :C) ] } }' } }
        @{ Name = 'a metatheory'; Give = { Import-MrMetatheory (New-TurtleFile ':A rdfs:subClassOf [ owl:unionOf (:B :C) ]') -Name t } }
    ) {
        Get-WarningText $Give | Should -BeLike '*cannot use 1 *:A SubClassOf :B or :C*'
        Get-WarningText { Add-MrMetaAssertion d rdf:type fc:Factual } | Should -BeNullOrEmpty
    }

    It 'may conclude a nominal (table 2.1)' {
        $null = New-MrPolicy p -Axiom 'A SubClassOf R some {b}'
        Add-MrMetaAssertion d rdf:type A
        (Get-MrDataset -Where 'R value b').Name | Should -Be d
    }
}

Describe 'ac:Unlabelled (4.1.1)' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'picks the datasets that have no label, which ac:dat does not' {
        Import-Turtle ':a :p :b'
        Import-Turtle ':a :p :b' e
        $null = 'u', 'v' | New-MrUser
        Get-WarningText { New-MrSecurityRule none -Right Read -DatasetWhere ac:Unlabelled -User u } | Should -BeNullOrEmpty
        $null = New-MrSecurityRule dat -Right Read -DatasetWhere 'ac:hasLabel value ac:dat' -User v
        Get-Readable u | Should -Be d, e
        Add-MrMetaAssertion e ac:hasLabel secret
        Get-Readable u | Should -Be d
        Get-Readable v | Should -BeNullOrEmpty
    }

    It 'is refused where it would match nothing' {
        Get-ErrorId { New-MrSecurityRule r -Effect Deny -Right Read -DatasetQuery 'SELECT ?d { ?d a ac:Unlabelled }' } | Should -Be MrUnsupported
        Get-ErrorId { New-MrPolicy p -Axiom 'ac:Unlabelled SubClassOf Closed' } | Should -Be MrUnsupported
    }
}

Describe 'An authorization (4.2.1)' {
    BeforeEach {
        $WarningPreference = 'SilentlyContinue'
        New-PaperStore
        Import-Turtle ':a :name "A" . :bonus rdfs:subPropertyOf :salary'
        $null = 'u', 'w' | New-MrUser
        $null = New-MrSecurityRule open -Right Read -DatasetWhere ac:Unlabelled -User u
        $null = New-MrSecurityRule history -Right History -User u
        $null = New-MrSecurityRule write -Right Read, Add, Remove -Restriction Repository -User w
        $salaries = 'CONSTRUCT { ?d ac:hasLabel :secret } { GRAPH ?d { ?s :salary ?v } }'
    }
    AfterEach { Close-Store }

    It 'labels a dataset while it holds such data, stated, inferred or inherited, whoever writes it' {
        $null = New-MrPolicy salaries -Construct $salaries
        $null = New-MrDataset e -DerivedFrom d
        Get-Readable u | Should -Be d, e
        Add-MrStatement d a bonus -Literal 5 -AsUser w
        Get-Readable u | Should -BeNullOrEmpty
        (Get-MrMetaAssertion -Predicate ac:hasLabel).Subject.Value -replace '.*#' | Sort-Object | Should -Be d, e
        (Get-MrExplanation meta d ac:hasLabel secret -All).Proof.Policy | Should -Be salaries
        Remove-MrStatement d a bonus -Literal 5 -AsUser w
        Get-Readable u | Should -Be d, e
    }

    It 'feeds other policies, and survives a configuration file' {
        $null = New-MrPolicy salaries -Construct 'CONSTRUCT { ?d a :Pay } { ?d a mr:Dataset GRAPH ?d { ?s :salary ?v } FILTER(?v > 9) }'
        $null = New-MrPolicy label -Axiom 'Pay SubClassOf ac:hasLabel value secret'
        Export-MrConfiguration "$TestDrive/authorization.yaml"
        Remove-MrPolicy salaries
        $null = Import-MrConfiguration "$TestDrive/authorization.yaml"
        Add-MrStatement d a salary -Literal 5
        Get-Readable u | Should -Be d
        Add-MrStatement d b salary -Literal 10
        Get-Readable u | Should -BeNullOrEmpty
    }

    It 'keeps closed a past state that had such data, though it was made later' {
        $before = (Get-MrStore).Update
        Add-MrStatement d a salary -Literal 5
        $during = (Get-MrStore).Update
        Remove-MrStatement d a salary -Literal 5
        $null = New-MrPolicy salaries -Construct $salaries
        Get-Readable u | Should -Be d
        Get-Readable u @{ At = $before } | Should -Be d
        Get-Readable u @{ At = $during } | Should -BeNullOrEmpty
        Get-MrStatementHistory -Predicate salary -AsUser u | Should -BeNullOrEmpty
        Get-ErrorId { Clear-MrStatementHistory d a salary } | Should -Be MrInUse
    }

    It 'keeps closed a past state whose label would clash with that of today' {
        Add-MrStatement d a salary -Literal 5
        $during = (Get-MrStore).Update
        Remove-MrStatement d a salary -Literal 5
        $null = New-MrPolicy salaries -Construct $salaries
        Add-MrMetaAssertion d ac:hasLabel public
        Set-MrSecurityRule open -DatasetWhere 'ac:hasLabel value public'
        Get-Readable u | Should -Be d
        Get-Readable u @{ At = $during } | Should -BeNullOrEmpty
    }

    It 'refuses data that would give a dataset two labels, and tells only an administrator which' {
        $null = New-MrPolicy salaries -Construct $salaries
        Add-MrMetaAssertion d ac:hasLabel public
        Get-ErrorRecord { Add-MrStatement d a salary -Literal 5 } | Should -Match "secret.*'salaries'"
        $refusal = Get-ErrorRecord { Add-MrStatement d a salary -Literal 5 -AsUser w }
        $refusal.FullyQualifiedErrorId | Should -BeLike 'MrInconsistent,*'
        "$refusal" | Should -Not -Match secret
    }

    It 'lets no writer lift a label that binds them' {
        $null = New-MrPolicy salaries -Construct $salaries
        $null = New-MrSecurityRule unread -Effect Deny -Right Read -DatasetWhere 'ac:hasLabel value secret' -User w
        Add-MrStatement d a salary -Literal 5 -AsUser w
        Get-ErrorId { Remove-MrStatement d a salary -Literal 5 -AsUser w } | Should -Be MrPrivilegeEscalation
    }

    It 'is refused if it <Name>' -ForEach @(
        @{ Name = 'copies a value'; Query = 'CONSTRUCT { ?d ac:hasLabel ?v } { GRAPH ?d { ?s :name ?v } }' }
        @{ Name = 'copies it through another variable'; Query = 'CONSTRUCT { ?x a :Open } { GRAPH ?d { ?s :name ?v } BIND(?s AS ?x) }' }
        @{ Name = 'asks what is absent'; Query = 'CONSTRUCT { ?d a :Open } { GRAPH ?d { FILTER NOT EXISTS { ?s :salary ?v } } }' }
        @{ Name = 'links datasets'; Query = 'CONSTRUCT { ?d mr:derivedFrom :e } { GRAPH ?d { ?s :name ?v } }' }
    ) {
        $null = New-MrDataset e
        Get-ErrorId { New-MrPolicy p -Construct $Query } | Should -Be MrUnsupported
    }
}

Describe 'The indicators of 6.1.2' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'tell whether a dataset is traceable and accountable, and how new' {
        $null = 'derived', 'published', 'attributed' | New-MrDataset
        Set-MrDataset derived -DerivedFrom d
        Add-MrProvenance published -Attribute @{ publisher = 'Registry' }
        Add-MrMetaAssertion attributed prov:wasAttributedTo office
        Measure-MrDataset -Record | ForEach-Object { "$($_.Dataset) $($_.IsTraceable) $($_.IsAccountable) $($_.Newness -is [long])" } |
            Should -Be 'attributed True True True', 'd False False True', 'derived True False True', 'published True True True'
        (Get-MrDataset -Where dq:isAccountable).Name | Should -Be attributed, published
        Get-MrMetaAssertion d dq:LDSNewness | Should -HaveCount 1
    }

    It 'are withdrawn when they no longer hold, unless they were asserted by hand' {
        $null = New-MrDataset known
        Add-MrMetaAssertion known rdf:type dq:isAccountable
        Add-MrMetaAssertion known dq:LDSNewness -Literal 99999
        Add-MrProvenance d -Attribute @{ creator = 'Ada' }
        $null = Measure-MrDataset -Record
        Remove-MrProvenance d
        $null = Measure-MrDataset -Record
        (Get-MrDataset -Where dq:isAccountable).Name | Should -Be known
        (Get-MrMetaAssertion known dq:LDSNewness).Object.Value | Should -Be 99999
    }

    It 'give no newness once the history no longer tells it' {
        Add-MrStatement d a p b
        Clear-MrHistory (Get-MrStore).Update
        (Measure-MrDataset d).Newness | Should -BeNullOrEmpty
    }
}

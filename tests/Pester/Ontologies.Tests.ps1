BeforeDiscovery {
    $data = Join-Path ($env:MR_SHARED ?? "$PSScriptRoot/../../../shared") data/ontologies
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Add-Turtle([string] $Turtle) {
        Invoke-MrUpdate "PREFIX swrl: <http://www.w3.org/2003/11/swrl#> INSERT DATA { $Turtle }" -Dataset d
    }

    function Join-Name { ($input -replace '.*#') -join ' ' }

    $Schema = ':A rdfs:subClassOf :B . :B rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :C ] .'
    $Rule = '[] a swrl:Imp ; swrl:body ( [ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :x ] ) ;
        swrl:head ( [ a swrl:ClassAtom ; swrl:classPredicate :D ; swrl:argument1 :x ] ) . :x a swrl:Variable .'
}

Describe 'The ontology cmdlets' {
    BeforeEach { $null = New-MrStore -InMemory; $null = New-MrDataset d }
    AfterEach { Close-Store }

    It 'answer in full beside <_>' -ForEach @(
        ':B owl:hasKey ( :id )', ':m a owl:DatatypeProperty, owl:InverseFunctionalProperty', ':l rdfs:range rdf:List'
        ':B rdfs:subClassOf rdfs:Class', ':kind rdfs:subPropertyOf rdf:type', ':E rdfs:subClassOf [ owl:onProperty :p ]'
        ':t a owl:TransitiveProperty, owl:FunctionalProperty', ':Kind owl:equivalentClass rdfs:Class'
    ) {
        Add-Turtle "$Schema $_"
        $above = Get-MrClass d -SuperClassOf :A -WarningVariable warnings
        "$($above.Iri | Join-Name) $($above.IsComplete) $warnings" | Should -Be 'B True '
        Test-MrEntailment d ':B SubClassOf :A' | Should -BeFalse
        Test-MrConsistency d | Should -BeTrue
    }

    It 'list what follows beside an axiom that could add to it, and test nothing that it could change' {
        Add-Turtle "$Schema :r a owl:TransitiveProperty, owl:FunctionalProperty"
        $above = Get-MrClass d -SuperClassOf :A -WarningVariable warnings -WarningAction SilentlyContinue
        "$($above.Iri | Join-Name) $($above.IsComplete)" | Should -Be 'B False'
        "$warnings" | Should -BeLike '*#r>*'
        (Get-MrClass d -Hierarchy -WarningAction Ignore | Where-Object IsComplete).Iri | Join-Name | Should -Be C
        Test-MrEntailment d ':A SubClassOf :B' | Should -BeTrue
        Get-ErrorId { Test-MrEntailment d ':A SubClassOf :C' } | Should -Be MrUnsupported
        Get-ErrorId { Test-MrConsistency d :A } | Should -Be MrUnsupported
    }

    It 'give the hierarchy' {
        Add-Turtle "$Schema :Same owl:equivalentClass :A . :Low rdfs:subClassOf :A, :B . :None rdfs:subClassOf owl:Nothing"
        Get-MrClass d -Hierarchy | ForEach-Object { "$($_.Iri | Join-Name): $($_.SuperClass | Join-Name) = $($_.EquivalentClass | Join-Name) $($_.IsSatisfiable)" } |
            Should -Be 'A: B = Same True', 'B:  =  True', 'C:  =  True', 'Low: A Same =  True', 'None:  =  False', 'Same: B = A True'
        Get-ErrorId { Get-MrClass d -Hierarchy -Direct } | Should -Be MrInvalidArgument
    }

    It 'keep no classification past a change, nor show one to another user' {
        Add-Turtle ':A rdfs:subClassOf :B . :B rdfs:subClassOf :Secret'
        $null = New-MrUser eve
        $null = New-MrSecurityRule a -Right Read -Restriction 'Instance :A' -User eve
        $before = (Get-MrStore).Update
        (Get-MrClass d -SuperClassOf :A).Iri | Join-Name | Should -Be 'B Secret'
        (Get-MrClass d -SuperClassOf :A -AsUser eve).Iri | Join-Name | Should -Be B
        Add-Turtle ':x a :New'
        (Get-MrClass d -Hierarchy).Iri | Join-Name | Should -Be 'A B New Secret'
        Add-Turtle 'owl:Thing rdfs:subClassOf :All'
        (Get-MrClass d -SuperClassOf :New).Iri | Join-Name | Should -Be All
        (Get-MrClass d -SuperClassOf :A -At $before).Iri | Join-Name | Should -Be 'B Secret'
        Add-Turtle ':x a owl:Nothing'
        Get-ErrorId { Get-MrClass d -Hierarchy } | Should -Be MrInconsistent
    }

    It 'decide a key: <Facts> gives <Same>' -ForEach @(
        @{ Facts = ':x a :A ; :id 1 . :y a :B ; :id "01"^^xsd:int'; Same = $true }
        @{ Facts = ':x a :A ; :id 1 . :y a :B ; :id 2'; Same = $false }
        @{ Facts = ':x a :A ; :id 1 . :y a :C ; :id 1'; Same = $false }
        @{ Facts = ':x a :A ; :id 1 . :y a :B, [ owl:onProperty :id ; owl:someValuesFrom xsd:integer ]'; Same = $false }
        @{ Facts = ':m a owl:DatatypeProperty, owl:InverseFunctionalProperty . :x :m "a" . :y :m "a"'; Same = $true }
    ) {
        Add-Turtle "$Schema :B owl:hasKey ( :id ) . $Facts"
        Test-MrEntailment d ':x SameAs :y' | Should -Be $Same
    }

    It 'do not guess at a key whose values are few and open' {
        Add-Turtle ':B owl:hasKey ( :id ) ; rdfs:subClassOf [ owl:onProperty :id ; owl:someValuesFrom xsd:boolean ] .
            :x a :B . :y a :B . :z a :B . [] a owl:AllDifferent ; owl:members ( :x :y :z )'
        Get-ErrorId { Test-MrConsistency d } | Should -Be MrUnsupported
    }

    It 'agree with the rules on <_>' -ForEach @(
        ':o a owl:Ontology ; rdfs:seeAlso " http://e/"^^xsd:anyURI', ':A rdfs:comment "soon"^^xsd:dateTime', ':x :age "old"^^xsd:integer'
        ':A owl:sameAs :C . :C owl:disjointWith :B . :x a :A'
    ) {
        Add-Turtle "$Schema $_"
        Test-MrConsistency d | Should -Be (Invoke-MrMaterialization d).IsConsistent
    }

    It 'classify beside an ill-typed annotation, and say so' {
        Add-Turtle "$Schema :A rdfs:comment 'soon'^^xsd:dateTime"
        "$(Get-Warning { Get-MrClass d -SuperClassOf :A })" | Should -BeLike '*annotation*'
    }

    It 'explain an inconsistency that only the tableau sees' {
        Add-Turtle "$Schema :C rdfs:subClassOf owl:Nothing . :x a :A . :y a :B2"
        (Invoke-MrMaterialization d).IsConsistent, (Test-MrConsistency d) | Should -Be $true, $false
        $why = Get-MrExplanation d -Axiom 'owl:Thing SubClassOf owl:Nothing' -WarningAction Ignore
        $why.Statements.Subject.Value | Join-Name | Should -Match '\bx\b'
        $why.Statements.Subject.Value | Join-Name | Should -Not -Match '\by\b'
    }

    It 'count a SWRL rule as unused, and list none of its vocabulary' {
        Add-Turtle "$Schema $Rule"
        (Invoke-MrMaterialization d -WarningVariable warnings -WarningAction SilentlyContinue).UnusedAxioms | Should -Be 2
        "$warnings" | Should -BeLike '*1 SWRL rule*'
        (Get-MrClass d).Iri | Join-Name | Should -Be 'A B C'
        Get-MrInstance d | Should -BeNullOrEmpty
        Test-MrConsistency d | Should -BeTrue
        Add-Turtle ':i a :A . :A owl:disjointWith :D'
        Get-ErrorId { Test-MrConsistency d } | Should -Be MrUnsupported
    }

    It 'classify <_> in full' -Skip:(-not (Test-Path $data)) -ForEach @(
        'foaf.rdf', 'skos.nt', 'org.nt', 'schemaorg-current-https.ttl', 'ro.owl', 'wine.ttl', 'UNIV-BENCH-OWL2DL.owl' | ForEach-Object { "$data/$_" }
    ) {
        $null = Import-MrDataset $_ -Name d -WarningAction Ignore
        (Get-MrClass d -Hierarchy).IsComplete | Select-Object -Unique | Should -BeTrue
        Test-MrConsistency d | Should -BeTrue
    }
}

BeforeDiscovery {
    $pizza = Join-Path ($env:MR_SHARED ?? "$PSScriptRoot/../../../shared") data/pizza/pizza.owl
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-Ontology([string] $Turtle) {
        $null = New-MrStore -InMemory
        $null = Set-MrPrefix ex https://example.org/
        $null = New-MrDataset d
        Invoke-MrUpdate "PREFIX : <https://example.org/> INSERT DATA { $Turtle }" -Dataset d
    }

    function New-Reader([string] $Denied) {
        $null = New-MrUser eve
        $null = New-MrSecurityRule all -Right Read, Add -Restriction Repository -User eve
        if ($Denied) { $null = New-MrSecurityRule no -Effect Deny -Right Read -Restriction $Denied -User eve }
    }

    function Join-Name { ($input.Iri -replace '.*[/#]') -join ' ' }

    # Nothing but reasoning by cases shows that a pet is an animal.
    $Pets = @'
:Pet rdfs:subClassOf [ owl:unionOf (:Cat :Dog) ] . :Cat rdfs:subClassOf :Animal ; owl:disjointWith :Dog . :Dog rdfs:subClassOf :Animal .
:Animal rdfs:subClassOf :Being . :Hound owl:equivalentClass :Dog . :Chimera rdfs:subClassOf :Cat, :Dog .
:owns rdfs:subPropertyOf :keeps . :keeps rdfs:subPropertyOf :knows . :ann :owns :rex . :rex a :Pet ; :age 3 . :tom a :Cat .
'@
}

Describe 'Without -Dataset' {
    AfterAll { Close-Store }

    It 'does not pick one of several' {
        New-Ontology $Pets
        $null = New-MrDataset other
        Get-ErrorId { Test-MrConsistency } | Should -Be MrInvalidArgument
    }
}

Describe 'Asking an ontology' {
    BeforeAll { New-Ontology $Pets }
    AfterAll { Close-Store }

    It '<Ask> gives <Names>' -ForEach @(
        @{ Ask = { Get-MrClass d }; Names = 'Animal Being Cat Chimera Dog Hound Pet' }
        @{ Ask = { Get-MrClass d -Direct }; Names = 'Being' }
        @{ Ask = { Get-MrClass -Direct }; Names = 'Being' }
        @{ Ask = { Get-MrClass d -SubClassOf owl:Thing -Direct }; Names = 'Being' }
        @{ Ask = { Get-MrClass d -SuperClassOf ex:Pet }; Names = 'Animal Being' }
        @{ Ask = { Get-MrClass d -SuperClassOf https://example.org/Pet -Direct }; Names = 'Animal' }
        @{ Ask = { Get-MrClass d -SubClassOf ex:Being }; Names = 'Animal Cat Dog Hound Pet' }
        @{ Ask = { Get-MrClass d -SubClassOf ex:Being -Direct }; Names = 'Animal' }
        @{ Ask = { Get-MrClass d -EquivalentTo ex:Dog }; Names = 'Dog Hound' }
        @{ Ask = { Get-MrClass d -EquivalentTo 'ex:Cat and ex:Being' }; Names = 'Cat' }
        @{ Ask = { Get-MrClass d -SuperClassOf 'ex:Pet and not ex:Cat' -Direct }; Names = 'Dog Hound Pet' }
        @{ Ask = { Get-MrClass d -EquivalentTo owl:Nothing }; Names = 'Chimera' }
        @{ Ask = { Get-MrClass d -Unsatisfiable }; Names = 'Chimera' }
        @{ Ask = { Get-MrClass d -Of ex:rex, ex:tom -Direct }; Names = 'Animal' }
        @{ Ask = { Get-MrProperty d -SuperPropertyOf ex:owns }; Names = 'keeps knows' }
        @{ Ask = { Get-MrProperty d -SubPropertyOf ex:knows -Direct }; Names = 'keeps' }
        @{ Ask = { Get-MrInstance d }; Names = 'ann rex tom' }
        @{ Ask = { Get-MrInstance d 'ex:knows some ex:Animal' }; Names = 'ann' }
        @{ Ask = { Get-MrInstance d ex:Animal -Direct }; Names = '' }
        @{ Ask = { Get-MrClass d -Direct | Get-MrInstance }; Names = 'rex tom' }
    ) { & $Ask | Join-Name | Should -Be $Names }

    It 'tests entailment and satisfiability' {
        'ex:rex Type ex:Animal', 'ex:rex Type ex:Dog' | ForEach-Object { Test-MrEntailment d $_ } | Should -Be $true, $false
        'ex:Pet', 'ex:Pet and not ex:Animal' | ForEach-Object { Test-MrConsistency d $_ } | Should -Be $true, $false
        Get-MrStatement d ex:rex rdf:type ex:Animal | Should -BeNullOrEmpty
    }

    It 'warns of a name that the dataset lacks' {
        Get-MrClass d -EquivalentTo ex:Kat -WarningVariable warned 3>$null | Should -BeNullOrEmpty
        Get-MrInstance d 'ex:age some xsd:integer[> 2]' -WarningVariable +warned | Join-Name | Should -Be 'rex'
        $warned | Should -HaveCount 1
    }

    It 'attaches components' {
        (Get-MrInstance d 'ex:owns some ex:Pet' -Component).Component.Object.Value | Should -Contain '3'
    }

    It 'lists axioms' {
        (Get-MrAxiom d ex:Pet -Box TBox).Axiom | Should -Be 'ex:Pet SubClassOf ex:Cat or ex:Dog'
        Get-MrAxiom d -Literal 3 | Should -HaveCount 1
        Get-MrAxiom d ex:absent | Should -BeNullOrEmpty
    }

    It 'refuses <_>' -ForEach { Get-MrClass d -SubClassOf ex:Cat -Unsatisfiable }, { Get-MrClass d -EquivalentTo ex:Cat -Direct }, { Test-MrConsistency d -Timeout 0 } {
        Get-ErrorId $_ | Should -Be MrInvalidArgument
    }
}

Describe 'Reasoning under a Deny' {
    AfterEach { Close-Store }

    It 'withholds <Axioms> under <Denied>' -ForEach @(
        @{ Denied = 'Class ex:Animal'; Axioms = 'ex:rex Type ex:Animal', 'ex:rex Type not (not ex:Animal)', '{ex:rex} SubClassOf ex:Animal', 'ex:ann Type ex:owns some ex:Animal' }
        @{ Denied = 'Pattern Instance ex:Pet ObjectInstance ex:Dog'; Axioms = , 'ex:Pet and not ex:Cat SubClassOf ex:Hound' }
        @{ Denied = 'Pattern Instance ex:Cat ObjectInstance ex:Being'; Axioms = 'ex:Cat SubClassOf ex:Being', 'ex:Cat DisjointWith not ex:Being' }
        @{ Denied = 'Pattern Instance ex:Chimera ObjectInstance owl:Nothing'; Axioms = 'ex:Chimera SubClassOf owl:Nothing', 'ex:Chimera SubClassOf ex:Pet' }
        @{ Denied = 'Query CONSTRUCT WHERE { ?x ex:knows ?y }'; Axioms = 'ex:ann ex:knows ex:rex', 'ex:ann Type ex:knows value ex:rex', 'ex:rex inverse ex:knows ex:ann' }
    ) {
        New-Ontology $Pets
        New-Reader $Denied
        foreach ($axiom in $Axioms) {
            (Test-MrEntailment d $axiom), (Test-MrEntailment d $axiom -AsUser eve) | Should -Be $true, $false -Because $axiom
        }
        Test-MrEntailment d 'ex:rex Type ex:Pet' -AsUser eve | Should -BeTrue
    }

    It 'still classifies, and lists no member that only the reasoner proves' {
        New-Ontology $Pets
        New-Reader 'Class ex:Animal'
        Get-MrClass d -SuperClassOf ex:Pet -AsUser eve | Join-Name | Should -Be 'Animal Being'
        Get-MrClass d -Of ex:rex -AsUser eve | Join-Name | Should -Be 'Pet'
        Get-MrInstance d ex:Animal -AsUser eve | Should -BeNullOrEmpty
        Get-MrInstance d 'ex:Cat or ex:Dog' -AsUser eve | Should -BeNullOrEmpty
    }

    It 'does not give a withheld link away through -Direct' {
        New-Ontology $Pets
        New-Reader 'Pattern Instance ex:Hound Property rdfs:subClassOf ObjectInstance ex:Dog'
        Add-MrStatement d ex:Pup rdfs:subClassOf ex:Hound
        Get-MrClass d -SubClassOf ex:Animal -Direct -AsUser eve | Join-Name | Should -Be 'Cat Hound'
        Get-MrClass d -SuperClassOf ex:Pup -Direct -AsUser eve | Join-Name | Should -Be 'Dog'
        Get-MrClass d -EquivalentTo ex:Dog -AsUser eve | Join-Name | Should -Be 'Dog'
    }

    It 'gives every answer to a reader without one' {
        New-Ontology $Pets
        New-Reader
        Get-MrInstance d 'ex:Cat or ex:Dog' -AsUser eve | Join-Name | Should -Be 'rex tom'
    }
}

Describe 'Data in OWL 2 RL' {
    AfterEach { Close-Store }

    It 'answers from the rules, which know keys as the tableau does not' {
        New-Ontology ':P owl:hasKey (:id) . :Q rdfs:subClassOf :P . :a a :P ; :id 1 . :b a :Q ; :id 1 .'
        Test-MrConsistency d | Should -BeTrue
        Get-MrInstance d ex:Q | Join-Name | Should -Be 'a b'
        Get-MrClass d -Of ex:a -Direct | Join-Name | Should -Be 'Q'
    }

    It 'finds what the rules miss' {
        New-Ontology '[ owl:intersectionOf (:A :B) ] rdfs:subClassOf :C . :D rdfs:subClassOf :A, :B ; owl:disjointWith :E . :x a :D . :y a :E .'
        Get-MrClass d -SuperClassOf ex:D | Join-Name | Should -Be 'A B C'
        Test-MrEntailment d 'ex:x DifferentFrom ex:y' | Should -BeTrue
    }
}

Describe '-RequireConsistent' {
    BeforeEach { New-Ontology "$Pets :Stone owl:disjointWith :Animal ." }
    AfterEach { Close-Store }

    It 'refuses <_>' -ForEach @(
        { Add-MrStatement d ex:rex rdf:type ex:Stone -RequireConsistent }
        { Invoke-MrUpdate 'INSERT DATA { ex:rex a ex:Stone }' -Dataset d -RequireConsistent }
        { Import-MrDataset "$TestDrive/stone.ttl" -Name new -DerivedFrom d -RequireConsistent }
    ) {
        Set-Content "$TestDrive/stone.ttl" '<https://example.org/rex> a <https://example.org/Stone> .'
        $before = (Get-MrStore).Update
        Get-ErrorId $_ | Should -Be MrInconsistent
        (Get-MrStore).Update | Should -Be $before
    }

    It 'checks derived datasets' {
        $null = New-MrDataset below -DerivedFrom d
        Add-MrStatement below ex:flint rdf:type ex:Stone -RequireConsistent
        Get-ErrorId { Add-MrStatement d ex:flint rdf:type ex:Pet -RequireConsistent } | Should -Be MrInconsistent
    }

    It 'refuses what it cannot decide' {
        Get-ErrorId { Invoke-MrUpdate 'INSERT DATA { ex:owns a owl:TransitiveProperty, owl:FunctionalProperty }' -Dataset d -RequireConsistent } | Should -Be MrUnsupported
    }

    It 'judges only what the writer may read' {
        New-Reader 'Instance ex:Stone'
        $before = (Get-MrStore).Update
        Add-MrStatement d ex:rex rdf:type ex:Stone -RequireConsistent -AsUser eve
        (Test-MrConsistency d), (Test-MrConsistency d -AsUser eve), (Test-MrConsistency d -At $before) | Should -Be $false, $true, $true
        Get-ErrorId { Test-MrEntailment d 'ex:rex Type ex:Cat' } | Should -Be MrInconsistent
    }
}

Describe 'The pizza ontology' -Skip:(-not (Test-Path $pizza)) -ForEach @{ File = $pizza } {
    AfterAll { Close-Store }

    It 'has its two unsatisfiable classes, and a vegetarian Margherita' {
        $null = New-MrStore -InMemory
        $null = Import-MrDataset $File -Name pizza 3>$null
        Get-MrClass pizza -Unsatisfiable | Join-Name | Should -Be 'CheeseyVegetableTopping IceCream'
        $margherita = Get-MrClass pizza | Where-Object Iri -Like '*#Margherita'
        (Get-MrClass pizza -SuperClassOf $margherita).Iri -like '*#VegetarianPizza' | Should -HaveCount 1
    }
}

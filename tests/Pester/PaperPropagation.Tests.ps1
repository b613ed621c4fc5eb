# Provenance propagation, after Vacura and Svátek.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Papers.ps1"
}

Describe 'All justifications' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'include those that only the tableau finds, for <Name>' -ForEach @(
        @{ Name = 'an axiom'; Ask = @{ Axiom = 'A SubClassOf Z' } }
        @{ Name = 'a statement'; Ask = @{ Subject = 'A'; Predicate = 'rdfs:subClassOf'; Object = 'Z' } }
        @{ Name = 'an individual'; Ask = @{ Subject = 'a'; Predicate = 'rdf:type'; Object = 'Z' } }
    ) {
        Import-Turtle ':a a :A . :A rdfs:subClassOf :Y, [ owl:unionOf (:P :Q) ] . :P rdfs:subClassOf :Z . :Q rdfs:subClassOf :Z . :Y rdfs:subClassOf :Z'
        $all = Get-MrExplanation d @Ask -All
        $all | Should -HaveCount 2
        $all.IsComplete | Should -Be $true, $true
        $all[1].Proof.Rule | Should -Be entailed
        $one = @(Get-MrExplanation d @Ask -Limit 1)
        "$($one.Count) $($one.IsComplete)" | Should -Be '1 False'
    }

    It 'are said to be incomplete when the tableau cannot use an axiom' {
        Import-Turtle ':A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :A rdfs:subClassOf [ owl:onProperty :p ]'
        (Get-MrExplanation d -Axiom 'A SubClassOf C' -All -WarningVariable warned).IsComplete | Should -BeFalse
        "$warned" | Should -BeLike '*may be more*'
    }

    It 'leave out a route through an axiom that the user cannot read' {
        Import-Turtle ':A rdfs:subClassOf :Y, [ owl:unionOf (:P :Q) ] . :P rdfs:subClassOf :Z . :Q rdfs:subClassOf :Z . :Y rdfs:subClassOf :Z'
        $null = New-MrUser u
        $null = New-MrSecurityRule all -Right Read -Dataset d -User u
        $null = New-MrSecurityRule q -Effect Deny -Right Read -Restriction 'Instance :Q' -User u
        Get-MrExplanation d -Axiom 'A SubClassOf Z' -All -AsUser u | Should -HaveCount 1
    }

    It 'credit a second route, but not a contradiction elsewhere' {
        Import-Turtle ':g a :G . :G rdfs:subClassOf [ owl:unionOf (:B :D) ], :X . :B rdfs:subClassOf :C . :D rdfs:subClassOf :C .
            :X rdfs:subClassOf :C . :k a :K, :L . :K owl:disjointWith :L'
        Add-MrProvenance d -Axiom 'B SubClassOf C' -Attribute @{ creator = 'Ada' }
        Add-MrProvenance d -Axiom 'G SubClassOf X' -Attribute @{ creator = 'Bob' }
        Add-MrProvenance d k rdf:type K -Attribute @{ creator = 'Cy' }
        Get-MrProvenance d g rdf:type C | ForEach-Object { $_.Attribute.creator } | Sort-Object | Should -Be Ada, Bob
    }
}

Describe 'An OWL 2 axiom annotation' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'is an atom on <Name>' -ForEach @(
        @{ Name = 'a plain axiom'; Goal = 'a Type B'
            Text = ':A rdfs:subClassOf :B . :a a :A . [] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B'
        }
        @{ Name = 'an axiom whose expression it copies'; Goal = 'a p b'
            Text = ':A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:hasValue :b ] . :a a :A . [] a owl:Axiom ; owl:annotatedSource :A ;
                owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget [ a owl:Restriction ; owl:onProperty :p ; owl:hasValue :b ]'
        }
    ) {
        Import-Turtle "$Text ; <http://purl.org/dc/terms/creator> 'Ada' ; rdfs:comment 'checked'"
        $s, $p, $o = $Goal -replace 'Type', 'rdf:type' -split ' '
        $atoms = Get-MrProvenance d $s $p $o | Sort-Object Type
        $atoms.Type | Should -Be DublinCore, owl:Axiom
        $atoms[0].Attribute.creator, $atoms[1].Attribute.comment | Should -Be Ada, checked
        Get-MrProvenance d $s $p $o -Type owl:Axiom -Attribute @{ comment = 'checked' } | Should -HaveCount 1
        Export-MrProvenance "$TestDrive/atoms.ttl"
        Get-Content "$TestDrive/atoms.ttl" -Raw | Should -Match checked
    }

    It 'is hidden with its statements, and removed with them alone' {
        Import-Turtle ':a :p :b . [] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :p ; owl:annotatedTarget :b ; dc:creator "Ada"'
        $null = New-MrUser u
        $null = New-MrSecurityRule p -Right Read -Restriction 'Property :p' -User u
        Get-MrProvenance d a p b -AsUser u | Should -BeNullOrEmpty
        Get-ErrorRecord { Remove-MrProvenance d a p b } | Should -Match 'axiom annotation'
    }

    It 'tells whose statements clash' {
        Import-Turtle '[] a owl:AllDisjointClasses ; owl:members (:A :B :C) ; dc:creator "Ada" . :x a :A, :S . :S rdfs:subClassOf :B . :y a :A'
        Add-MrProvenance d x rdf:type S -Attribute @{ creator = 'Bob' }
        Add-MrProvenance d y rdf:type A -Attribute @{ creator = 'Cy' }
        $atoms = Get-MrConflict d | Get-MrProvenance | Sort-Object { $_.Attribute.creator }
        $atoms | ForEach-Object { $_.Attribute.creator } | Should -Be Ada, Bob
        $atoms[1].Target | Should -Be ':x rdf:type :S'
    }
}

Describe 'Atoms' {
    BeforeEach {
        New-PaperStore
        Import-Turtle ':a :p :b ; :secret :c'
        Import-Turtle ':k :p :l' e
        Add-MrProvenance d -Attribute @{ publisher = 'Registry' }
        Add-MrProvenance e -Attribute @{ publisher = 'Blog' }
        $null = New-MrUser u
    }
    AfterEach { Close-Store }

    It 'are in GRAPH mr:provenance, as far as the user may read them' {
        Add-MrProvenance d a secret c -Attribute @{ publisher = 'Hidden' }
        $null = New-MrSecurityRule p -Right Read -Restriction 'Property :p' -Dataset d -User u
        $query = 'SELECT ?p { GRAPH mr:provenance { ?atom <http://purl.org/dc/elements/1.1/publisher> ?p } } ORDER BY ?p'
        (Invoke-MrQuery $query).p | Should -Be Blog, Hidden, Registry
        (Invoke-MrQuery $query -AsUser u).p | Should -Be Registry
    }

    It 'pick the datasets of a scope, which follows them' {
        $scope = 'mr:hasAtom some (publisher value "Registry")'
        Get-WarningText { New-MrSecurityRule r -Right Read -DatasetWhere $scope -User u } | Should -BeNullOrEmpty
        Get-MrFinding UnknownTerm | Should -BeNullOrEmpty
        (Get-MrDataset -Where $scope).Name | Should -Be d
        Get-Readable u | Should -Be d
        (Compare-MrAccess { Add-MrProvenance e -Attribute @{ publisher = 'Registry' } }).Dataset | Should -Contain e
        Remove-MrProvenance d -Attribute @{ publisher = 'Registry' }
        Get-Readable u | Should -BeNullOrEmpty
    }

    It 'on a statement, which any writer can add, pick none' {
        $null = New-MrSecurityRule r -Right Read -DatasetWhere 'mr:hasAtom some (publisher value "Registry")' -User u
        Add-MrProvenance e k p l -Attribute @{ publisher = 'Registry' }
        Get-Readable u | Should -Be d
    }

    It 'in a scope come back from a configuration file' {
        $null = New-MrSecurityRule r -Right Read -DatasetWhere 'mr:hasAtom some (publisher value "Blog")' -User u
        Export-MrConfiguration "$TestDrive/atoms.yaml"
        Remove-MrSecurityRule r
        $null = Import-MrConfiguration "$TestDrive/atoms.yaml"
        Get-Readable u | Should -Be e
    }

    It 'cannot be asked for as <_>' -ForEach 'mr:hasAtom some (publsher value "x")', 'mr:hasAtom some (publisher value Blog)', 'mr:hasAtom value x' {
        $scope = $_
        Get-ErrorId { New-MrSecurityRule r -Effect Deny -Right Read -DatasetWhere $scope } | Should -Be MrInvalidArgument
    }
}

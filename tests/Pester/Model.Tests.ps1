BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Data against its ontology' {
    BeforeEach {
        $null = New-MrStore -InMemory
        $null = New-MrDataset d
        Add-MrStatement d Student rdfs:subClassOf Person
        Add-MrStatement d Car rdfs:subClassOf Vehicle
        Add-MrStatement d father rdf:type owl:FunctionalProperty
        Add-MrStatement d ann rdf:type Student
        Add-MrStatement d ann father bob
    }

    AfterEach { Close-Store }

    It 'gives a Boolean, or the violations' {
        Get-MrDataset d | Test-MrModel | Should -BeTrue
        Test-MrModel d -ExcludeInferred | Should -BeFalse
        Add-MrStatement d ann father carl
        Test-MrModel d | Should -BeFalse
        $violation = Test-MrModel d -Detailed
        $violation.Individual.Value | Should -BeLike '*#ann'
        $violation.Statements | Should -HaveCount 2
    }

    It 'exports the schema, or the part that the data needs' {
        Export-MrOntology "$TestDrive/all.nt" d
        Get-Content "$TestDrive/all.nt" | Should -HaveCount 3
        $lines = Get-Content (Get-MrDataset d | Export-MrOntology "$TestDrive/some.nt" -Minimal -PassThru)
        $lines | Should -HaveCount 2
        "$lines" | Should -Not -Match '#Car|#ann'
    }
}

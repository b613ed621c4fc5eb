BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Provenance' {
    BeforeEach {
        $null = Connect-University
        Get-MrStatement people ex:jamal ex:grade | Add-MrProvenance -Attribute @{ Creator = 'board'; date = [datetime]'2026-03-01'; source = [uri]'urn:x:exam' }
        Add-MrProvenance schema -Axiom 'ex:AtRisk EquivalentTo ex:grade value "F"' -Attribute @{ creator = 'Ada', 'Grace' }
        Add-MrProvenance people -Attribute @{ creator = 'registry' }
    }
    AfterEach { Close-Store }

    It 'reaches an inferred statement' {
        $atoms = Get-MrStatement people ex:jamal rdf:type ex:AtRisk | Get-MrProvenance
        $atoms | ForEach-Object { $_.Attribute.CREATOR } | Should -Be 'board', 'Ada', 'Grace', 'registry'
        $atoms.Source.Box | Should -Be 'ABox', 'TBox', $null
        $atoms | Out-String -Width 300 | Should -Match 'creator = Ada, Grace'
        Get-ErrorId { $atoms[0] | Remove-MrProvenance } | Should -Be MrInvalidArgument
    }

    It 'removes exactly the atoms that are piped in' {
        Add-MrProvenance people -Attribute @{ creator = 'registry'; title = 'kept' }
        $removed = Get-MrProvenance | Where-Object { -not $_.Attribute.ContainsKey('title') } | Remove-MrProvenance -PassThru
        $removed.Count | Should -Be 3
        (Get-MrProvenance).Attribute.title | Should -Be kept
    }

    It 'refuses <_>' -ForEach @(
        { Add-MrProvenance people }, { Add-MrProvenance people -Attribute @{ creater = 'x' } }, { Add-MrProvenance people -Attribute @{ creator = @() } }
        { Add-MrProvenance people -Attribute @{ creator = @{ a = 1 } } }, { Add-MrProvenance people ex:jamal -Attribute @{ creator = 'x' } }
        { Get-MrProvenance people ex:jamal ex:grade -Literal F -Direct | Select-Object Dataset, Statement | Remove-MrProvenance }
    ) {
        Get-ErrorId $_ | Should -Be MrInvalidArgument
    }

    It 'exports a file that imports again as <_>' -ForEach 'ttl', 'rdf', 'jsonld' {
        New-MrProvenanceType 'Lab run' -Attribute instrument
        Add-MrProvenance schema -Type 'lab run' -Attribute @{ instrument = 7 }
        Get-MrStatement people ex:jamal rdf:type ex:AtRisk | Export-MrProvenance "$TestDrive/atoms.$_"
        Import-MrDataset "$TestDrive/atoms.$_" -Name atoms
        Set-MrPrefix p 'urn:metareasons:provenance#'
        $query = 'SELECT ?atom { ?atom a p:ProvenanceAtom; p:prov-type/p:prov-attr ?attribute; ?attribute []; p:prov-for ?r .
            ?r a p:ABoxAxiom, p:OntologyAxiom; p:AxiomURI ?uri . ?axiom rdf:object ex:AtRisk FILTER (STR(?axiom) = STR(?uri)) } GROUP BY ?atom'
        (Invoke-MrQuery $query -Dataset atoms).Count | Should -Be 4
        Get-MrConflict atoms | Should -BeNullOrEmpty
    }
}

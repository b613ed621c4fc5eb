BeforeDiscovery {
    $folder = Join-Path ($env:MR_SHARED ?? "$PSScriptRoot/../../../shared") data/nanopub
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Published nanopublications' -Skip:(-not (Test-Path -LiteralPath $folder)) -ForEach @{ Folder = $folder } {
    BeforeAll {
        $null = New-MrStore -InMemory
        # The files each bind sub: and this: to a namespace of their own, which draws warnings.
        $null = Import-MrDataset "$Folder/*.trig" -WarningAction Ignore
        Invoke-MrUpdate -ErrorAction Stop 'INSERT { GRAPH mr:meta { ?s ?p ?o . ?np np:hasAssertion ?a } }
            WHERE { ?np np:hasAssertion ?a ; np:hasProvenance|np:hasPublicationInfo ?g . GRAPH ?g { ?s ?p ?o } }'
        $null = New-MrUser reader
        Add-MrMetaAssertion KnownAuthor rdfs:subClassOf prov:Agent
        $null = New-MrPolicy vouched -Axiom 'inverse np:hasAssertion some (prov:wasAttributedTo some KnownAuthor) SubClassOf Vouched'
        $null = New-MrSecurityRule vouched -Right Read -Restriction Repository -User reader -DatasetWhere Vouched
        function Get-SeenIri { (Get-MrDataset -AsUser reader).Iri | Sort-Object }
    }
    AfterAll { Close-Store }

    It 'load as four datasets each, and their provenance agrees with PROV-O' {
        (Get-MrDataset).Count | Should -Be 20
        (Get-MrMetaAssertion -Predicate prov:wasGeneratedBy -Origin Asserted).Count | Should -Be 13
        Get-MrMetaAssertion eco:ECO_0000203 -Class prov:Activity | Should -Not -BeNullOrEmpty
        Get-MrMetaAssertion -Predicate mr:derivedFrom | Should -BeNullOrEmpty -Because 'what they derive from is no dataset here'
        Get-SeenIri | Should -BeNullOrEmpty
    }

    It 'are picked by prov:wasAttributedTo' {
        Add-MrMetaAssertion http://orcid.org/0000-0001-8499-824X -Class KnownAuthor
        Add-MrMetaAssertion http://orcid.org/0000-0001-6710-1373 -Class KnownAuthor
        @(Get-SeenIri).Count | Should -Be 1
        Get-SeenIri | Should -BeLike 'http://liddi.stanford.edu/*#assertion'
        (Get-MrStatement -AsUser reader -Origin Asserted).Count | Should -Be 6
    }

    It 'are picked by PAV authorship once that is mapped to PROV, though one author is a string' {
        'http://purl.org/pav/authoredBy', 'http://swan.mindinformatics.org/ontologies/1.2/pav/authoredBy' |
            Add-MrMetaAssertion -Predicate rdfs:subPropertyOf -Object prov:wasAttributedTo -ErrorAction Stop
        Get-SeenIri | ForEach-Object { ([uri] $_).Host } | Should -Be liddi.stanford.edu, www.nextprot.org
        Get-SeenIri | Should -BeLike '*assertion'
    }
}

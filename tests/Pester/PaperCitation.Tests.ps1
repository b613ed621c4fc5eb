# Citation and stratification, after De Nart and others.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Papers.ps1"
}

Describe 'A citation' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'credits everyone on the traces, and the creators in the atoms on what it cites' {
        $null = New-MrDataset pub
        $null = 'u', 'v' | New-MrUser
        $null = New-MrSecurityRule all -Right Read, Add -Restriction Repository -User u, v
        Add-MrStatement d a p b -AsUser u
        Add-MrStatement d x p y
        Add-MrProvenance d a p b -Attribute @{ creator = 'Ada' }
        Add-MrProvenance d x p y -Attribute @{ creator = 'Uncited' }
        Add-MrProvenance pub -Attribute @{ creator = 'Board'; publisher = 'Press' }
        $null = Copy-MrStatement d a p b -Destination pub -AsUser v
        (New-MrCitation pub).Contributors | Should -Be Ada, Board, u, v
    }

    It 'credits no creator whom its maker cannot read, or who has been erased' {
        $null = New-MrUser u
        $null = New-MrSecurityRule p -Right Read -Restriction 'Property :p' -User u
        $null = New-MrSecurityRule history -Right History -User u
        Add-MrStatement d a p b
        Add-MrStatement d a q c
        Add-MrProvenance d a q c -Attribute @{ creator = 'Hidden' }
        (New-MrCitation -Query 'CONSTRUCT { ?s :made ?o } { ?s ?p ?o }' -AsUser u).Contributors | Should -Be owner

        $whole = New-MrCitation d
        $whole.Contributors | Should -Contain Hidden
        Remove-MrStatement d a q c
        Clear-MrStatementHistory d a q -Force
        (Get-MrCitation $whole.Id).Contributors | Should -Be owner
    }

    It 'names the store, and prints as text and as BibTeX in which names stay text' {
        $null = New-MrStore "$TestDrive/lab_1.mrdb"
        Import-Turtle ':a :p :b' survey
        Add-MrProvenance survey -Attribute @{ creator = 'R&D }\input{x} 100%' }
        $citation = New-MrCitation survey
        $citation.Store | Should -Be lab_1.mrdb
        "$citation" | Should -Be $citation.Id
        $citation.Text | Should -BeLike "owner; R&D*($($citation.Time.Year)). survey, as of update 2*lab_1.mrdb*$($citation.Id)*$($citation.Hash)*"
        $lines = $citation.BibTeX -split "`n"
        $lines[1] | Should -BeExactly '  author = {{owner} and {R\&D \textbraceright{}\textbackslash{}input\textbraceleft{}x\textbraceright{} 100\%}},'
        $lines[3] | Should -BeExactly '  howpublished = {MetaReasons store lab\_1.mrdb},'
    }

    It 'warns of a dataset that only inherits, or is not stratified' {
        Import-Turtle ':a :p :b'
        $null = New-MrDataset derived -DerivedFrom d
        Get-WarningText { New-MrCitation d } | Should -BeNullOrEmpty
        Get-WarningText { New-MrCitation derived } | Should -BeLike '*only inherits*'
        Add-MrStatement d x p b -Id x
        Get-WarningText { New-MrCitation d } | Should -BeLike '*not stratified*'
    }
}

Describe 'Under -RequireStratified' {
    BeforeEach {
        New-PaperStore
        Set-MrDataset d -RequireStratified
        Add-MrStatement d a b c -Id x
    }
    AfterEach { Close-Store }

    It '<Name> is refused' -ForEach @(
        @{ Name = 'a second statement for an identifier'; Text = ':x rdf:subject :k ; rdf:predicate :l ; rdf:object :m' }
        @{ Name = 'a reification of two statements'; Text = ':y rdf:subject :k, :n ; rdf:predicate :l ; rdf:object :m' }
        @{ Name = 'an alias that joins two identifiers'; Text = ':y rdf:subject :k ; rdf:predicate :l ; rdf:object :m ; owl:sameAs :x' }
        @{ Name = 'a cycle through an alias'; Text = ':x owl:sameAs :a' }
    ) {
        Get-ErrorId { Import-Turtle $Text } | Should -Be MrNotStratified
    }

    It 'the same statement may be spelt out, and its terms may have aliases' {
        Import-Turtle ':x rdf:subject :a ; rdf:predicate :b ; rdf:object :c . :a owl:sameAs :a2'
        (Get-MrStratum d).Level | Should -Be 1
    }
}

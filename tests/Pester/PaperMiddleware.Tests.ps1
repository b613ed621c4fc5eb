# The ontology middleware of Kiryakov, Simov and Ognyanov. Numbers are their sections.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Papers.ps1"
}

Describe 'A branch (2.5.5)' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'is on the audit trails of both stores, and a backup is on neither' {
        $null = New-MrVersion released -At 1
        $update = (Get-MrStore).Update
        $null = Copy-MrStore "$TestDrive/backup.mrdb"
        $null = Copy-MrStore "$TestDrive/branch.mrdb" -At released
        (Get-MrAuditEvent -Kind Branch).Message | Should -BeLike "Branched update 1 (version 'released') to '*branch.mrdb'."
        (Get-MrStore).Update | Should -Be $update

        $null = Connect-MrStore "$TestDrive/branch.mrdb"
        (Get-MrAuditEvent -Kind Branch).Message | Should -BeLike "*branched from update 1 (version 'released') of a store in memory."
    }
}

Describe 'Compare-MrVersion (2.4.2)' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'shows that the status of a class has changed, unless told not to' {
        Import-Turtle ':Person a owl:Class'
        Add-MrAnnotation -Resource Person -Property status -Value New
        $null = New-MrVersion draft
        Remove-MrAnnotation -Resource Person -Property status -Value New
        Add-MrAnnotation -Resource Person -Property status -Value Verified
        Compare-MrVersion draft | ForEach-Object { "$($_.Change) $($_.Target) $($_.Value.Value)" } | Should -Be 'Removed :Person New', 'Added :Person Verified'
        Compare-MrVersion draft -ExcludeAnnotation | Should -BeNullOrEmpty
    }

    It 'shows none that is hidden, or that came with its statement' {
        Import-Turtle ':a :secret :b'
        $null = New-MrUser u
        $null = New-MrSecurityRule p -Right Read -Restriction 'Property :p' -User u
        $null = New-MrSecurityRule history -Right History -User u
        $null = New-MrVersion draft
        Add-MrStatement d a p b
        Get-MrStatement d | Add-MrAnnotation -Property note -Value seen
        Compare-MrVersion draft | ForEach-Object { $_.GetType().Name } | Should -Be StatementChange, AnnotationChange
        Compare-MrVersion draft -AsUser u | Should -HaveCount 1
    }
}

Describe 'Meta-information (2.6.1)' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'imports as annotations, which follow the file under -Mode Update' {
        $text = ':Jim :childOf :John . :status1 a kcs:StatementMetaInfo ; rdf:subject :Jim ; rdf:predicate :childOf ; rdf:object :John ;'
        Import-Turtle "$text rdfs:comment 'Comment on statement' ; :customMetaProp 'custom'"
        (Get-MrAnnotation d Jim childOf John).Value.Value | Sort-Object | Should -Be 'Comment on statement', custom
        Import-Turtle "$text rdfs:comment 'Revised'" d @{ Mode = 'Update' }
        (Get-MrAnnotation d Jim childOf John).Value.Value | Should -Be Revised
    }

    It 'on a statement that the dataset lacks gets a warning' {
        Get-WarningText { Import-Turtle '[] a kcs:StatementMetaInfo ; rdf:subject :a ; rdf:predicate :p ; rdf:object :b ; rdfs:comment "x"' } |
            Should -BeLike '1 pieces of meta-information*'
    }
}

Describe 'A class that is used as an instance (4.2.3)' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'is a finding, which a label on a class is not' {
        Import-Turtle ':Eagle a owl:Class ; rdfs:label "Eagle" ; :note "x" . :harry a :Eagle'
        Get-MrFinding ClassUsedAsInstance | Should -BeNullOrEmpty
        Import-Turtle ':Eagle a :Species'
        "$((Get-MrFinding ClassUsedAsInstance).Witness)" | Should -Be ':Eagle rdf:type :Species'
    }
}

Describe 'Test-MrModel with another schema (4.5.5)' {
    BeforeEach {
        New-PaperStore
        $strict = ':Pupil rdfs:subClassOf :Person . :Person rdfs:subClassOf [ owl:onProperty :name ; owl:minCardinality 1 ]'
        Import-Turtle $strict schema
        Set-MrDataset d -DerivedFrom schema
        Import-Turtle ':ann a :Pupil ; :name "Ann"'
        $null = New-MrVersion strict
        Import-Turtle ':Pupil rdfs:subClassOf :Person' schema @{ Mode = 'Update' }
        Import-Turtle ':bob a :Pupil'
    }
    AfterEach { Close-Store }

    It 'checks the data of today against <Name>' -ForEach @(
        @{ Name = 'an earlier one'; Other = { @{ SchemaAt = 'strict' } } }
        @{ Name = 'a file'; Other = { @{ SchemaPath = New-TurtleFile $strict } } }
        @{ Name = 'a dataset'; Other = { Import-Turtle $strict proposal; @{ Schema = 'proposal' } } }
    ) {
        $schema = & $Other
        Test-MrModel d | Should -BeTrue
        (Test-MrModel d @schema -Detailed).Individual.Value | Should -BeLike '*#bob'
    }

    It 'leaves the schema of today out' {
        Import-Turtle ':Pupil owl:disjointWith :Person' schema
        Test-MrModel d | Should -BeFalse
        Test-MrModel d -SchemaPath (New-TurtleFile ':Pupil a owl:Class') | Should -BeTrue
    }

    It 'takes History for an earlier one, and only one other' {
        $null = New-MrUser u
        $null = New-MrSecurityRule all -Right Read -Restriction Repository -User u
        Get-ErrorId { Test-MrModel d -SchemaAt strict -AsUser u } | Should -Be MrAccessDenied
        Get-ErrorId { Test-MrModel d -SchemaAt strict -Schema schema } | Should -Be MrInvalidArgument
    }
}

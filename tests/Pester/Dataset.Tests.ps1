BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Datasets' {
    BeforeEach { $null = Connect-University }
    AfterEach { Close-Store }

    It 'are created, found by wildcard, changed and removed' {
        (New-MrDataset alumni -DerivedFrom schema -Iri ex:alumni).Iri | Should -Be "${Ex}alumni"
        (Get-MrDataset ALUM*).DerivedFrom | Should -Be 'schema'
        $changed = Set-MrDataset alumni -NewName former -Reasoning None -DerivedFrom @() -PassThru
        $changed.Name, $changed.Reasoning, $changed.DerivedFrom.Count | Should -Be 'former', 'None', 0
        Get-MrDataset former | Remove-MrDataset
        Get-ErrorId { Get-MrDataset former } | Should -Be 'MrNotFound'
        Get-ErrorId { Get-MrDataset former* } | Should -BeNullOrEmpty
    }

    It 'refuse a cycle, and the removal of a source' {
        Get-ErrorId { Set-MrDataset schema -DerivedFrom people } | Should -Be 'MrCycle'
        Get-ErrorId { Remove-MrDataset schema } | Should -Be 'MrInUse'
    }

    It 'are cleared' {
        (Clear-MrDataset people -PassThru).Asserted | Should -Be 0
    }

    It 'report their closure and their conflicts' {
        $closure = Invoke-MrMaterialization people
        $closure.Asserted, $closure.Inherited, $closure.IsConsistent | Should -Be 16, (Get-MrDataset schema).Asserted, $true
        $closure.Inferred | Should -Be (Get-MrStatement people -Origin Inferred).Count
        Add-MrStatement people ex:kim ex:teaches ex:logic
        (Get-MrDataset people | Invoke-MrMaterialization -Force -WarningAction SilentlyContinue).IsConsistent | Should -BeFalse
        (Get-MrConflict).Rule | Should -Be 'cax-dw'
    }
}

Describe 'Import and export' {
    BeforeEach { $null = New-MrStore -InMemory }
    AfterEach { Close-Store }

    It 'names a dataset after each piped file' {
        $results = Get-ChildItem "$University/people" | Import-MrDataset
        $results.Name | Should -Be 'professors', 'students'
        $results.Added | Should -Be 6, 10
    }

    It 'takes piped files as one load, so that -Mode Update keeps them all' {
        $null = Import-MrDataset "$University/schema.ttl" -Name all
        $result = Get-ChildItem "$University/people" | Import-MrDataset -Name all -Mode Update
        $result.Added, $result.Asserted | Should -Be 16, 16
        $result.Removed | Should -BeGreaterThan 0
    }

    It 'takes rows that name files, datasets and sources' {
        $rows = @{ Path = "$University/schema.ttl"; Name = 's' }, @{ Path = "$University/people/*.ttl"; Name = 'p'; DerivedFrom = 's' }
        ($rows | Import-MrDataset).Name | Should -Be 's', 'p'
        (Get-MrDataset p).DerivedFrom | Should -Be 's'
    }

    It 'reads a name with brackets' {
        Copy-Item "$University/people/students.ttl" "$TestDrive/a.ttl"
        Rename-Item "$TestDrive/a.ttl" 'a[1].ttl'
        (Import-MrDataset -LiteralPath "$TestDrive/a[1].ttl" -Name a).Added | Should -Be 10
        (Import-MrDataset "$TestDrive/a[1].ttl" -Name b).Added | Should -Be 10
    }

    It 'gives <Id> for <Path>' -ForEach @(
        @{ Path = 'missing.ttl'; Id = 'MrNotFound' }, @{ Path = '*.nothing'; Id = 'MrNotFound' }, @{ Path = 'people'; Id = 'MrInvalidArgument' }
    ) {
        Get-ErrorId { Import-MrDataset "$University/$Path" } | Should -Be $Id
    }

    It 'loads nothing if one file is bad, and says where' {
        Set-Content "$TestDrive/bad.ttl" '<urn:a> <urn:b> <urn:c> .', '<urn:a> oops .'
        $failure = Get-ErrorRecord { "$University/schema.ttl", "$TestDrive/bad.ttl" | Import-MrDataset }
        $failure.FullyQualifiedErrorId | Should -BeLike 'MrSyntaxError,*'
        $failure.Exception.File, $failure.Exception.Line | Should -Be (Join-Path $TestDrive 'bad.ttl'), 2
        Get-MrDataset schema* | Should -BeNullOrEmpty
    }

    It 'reads a legacy code page given as <_>' -ForEach 'windows-1252', 1252, ([Text.Encoding]::Latin1) {
        [IO.File]::WriteAllText("$TestDrive/old.nt", '<urn:a> <urn:b> "Inês" .', [Text.Encoding]::Latin1)
        $null = Import-MrDataset "$TestDrive/old.nt" -Encoding $_
        (Get-MrStatement old).Object.Value | Should -BeExactly 'Inês'
    }

    It 'reads back what it wrote as <_>' -ForEach 'ttl', 'nt.gz', 'rdf', 'jsonld' {
        $null = Import-MrDataset "$University/people/students.ttl"
        Export-MrDataset "TestDrive:/out.$_" -Dataset students | Should -BeNullOrEmpty
        $written = Get-MrStatement | ForEach-Object { "$($_.Subject) $($_.Predicate) $($_.Object)" }
        $null = New-MrStore -InMemory
        (Import-MrDataset "TestDrive:/out.$_").Added | Should -Be 10
        Get-MrStatement | ForEach-Object { "$($_.Subject) $($_.Predicate) $($_.Object)" } | Should -BeIn $written
    }

    It 'writes all piped datasets to the one file' {
        $null = Import-MrDataset "$University/people/*.ttl"
        $file = Get-MrDataset professors, students | Export-MrDataset "$TestDrive/all.nq" -PassThru
        Get-Content $file | Should -HaveCount 16
    }

    It 'exports only what the user sees' {
        $null = Connect-University
        Export-MrDataset "$TestDrive/alice.nt" -Dataset people -IncludeInferred -AsUser alice
        $lines = Get-Content "$TestDrive/alice.nt"
        $lines -match '#jamal>.*#Person>' | Should -HaveCount 1
        $lines -match '#jamal>.*#(grade|AtRisk)>' | Should -BeNullOrEmpty
    }
}

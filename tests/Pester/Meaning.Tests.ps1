BeforeAll { . "$PSScriptRoot/Scene.ps1" }

Describe 'What a Deny names keeps its meaning' {
    BeforeEach {
        New-Scene
        Add-Turtle ':flask :tag "flask"'
        Add-Allow Read -Dataset lab
    }
    AfterEach { Close-Store }

    Context 'In the pattern <_>' -ForEach 'any . (?, vault)', 'any . (max, ?)' {
        BeforeAll { $pattern = $_ }
        BeforeEach {
            Add-Allow Add -User max
            Add-Turtle ':toxin :tag "toxin"' vault -AsUser max
            Get-MrStatement vault | Copy-MrStatement -Destination lab
            Add-Deny Read "Trace $pattern"
            $start = (Get-MrStore).Update
        }

        It 'after <_>' -ForEach @(
            { Set-MrDataset vault -NewName cellar; Set-MrUser max -NewName moe }
            { Set-MrDataset vault -Iri urn:x:cellar; Set-MrUser max -Iri urn:x:moe }
            { Set-MrDataset vault -NewName cellar; Set-MrUser max -NewName moe; Restore-MrVersion $start }
            { Remove-MrDataset vault; Remove-MrUser max }
            { Remove-MrDataset vault; Remove-MrUser max; New-MrDataset vault; New-MrUser max }
            { Remove-MrDataset vault; Remove-MrUser max; Merge-MrUpdate 1 (Get-MrStore).Update }
            { Remove-MrDataset vault; Remove-MrUser max; Clear-MrHistory (Get-MrStore).Update -Renumber }
        ) {
            $null = & $_
            Get-Tag | Should -Be 'flask'
        }
    }

    Context 'In a query' {
        BeforeEach {
            Add-Turtle ':toxin :tag "toxin"'
            $start = (Get-MrStore).Update
            $null = New-MrDataset recalls
            Add-Turtle ':toxin a :Recalled' recalls
            Add-Deny Read 'Query CONSTRUCT { ?s :tag ?t } { ?s :tag ?t GRAPH :recalls { ?s a :Recalled } }'
        }

        It 'by the answer <Outcome> to <Change>' -ForEach @(
            @{ Outcome = 'Done'; Change = { Set-MrDataset recalls -NewName withdrawn } }
            @{ Outcome = 'MrInUse'; Change = { Set-MrDataset recalls -Iri urn:x:withdrawn } }
            @{ Outcome = 'MrInUse'; Change = { Remove-MrDataset recalls } }
        ) {
            Get-Outcome $Change | Should -Be $Outcome
            Get-Tag | Should -Be 'flask'
        }

        It 'by refusing a restore to before the dataset, which would empty it' {
            Get-Outcome { Restore-MrVersion $start } | Should -Be 'MrInUse'
            Get-Tag | Should -Be 'flask'
        }
    }

    Context 'In a scope' {
        It 'by the answer <Outcome> to <Change>' -ForEach @(
            @{ Outcome = 'Done'; Change = { Set-MrDataset vault -NewName cellar } }
            @{ Outcome = 'MrInUse'; Change = { Set-MrDataset vault -Iri urn:x:cellar } }
            @{ Outcome = 'MrInUse'; Change = { Remove-MrDataset vault } }
        ) {
            Add-Deny Read -DatasetQuery 'SELECT ?d { ?d a mr:Dataset . :vault a mr:Dataset }'
            Get-Outcome $Change | Should -Be $Outcome
            Get-Tag * | Should -Be ''
        }

        It 'when a dataset would come back without its label' {
            Add-Turtle ':toxin :tag "toxin"' vault
            Add-MrMetaAssertion vault -Class :Sealed
            Add-Deny Read -DatasetWhere :Sealed
            $start = (Get-MrStore).Update
            Remove-MrMetaAssertion vault -Class :Sealed
            Remove-MrDataset vault
            Get-Outcome { Restore-MrVersion $start } | Should -Be MrInUse
        }
    }

    Context 'As mr:currentUser' {
        It 'by the answer <Outcome> to <Change>' -ForEach @(
            @{ Outcome = 'Done'; Change = { Set-MrUser ida -NewName ada; Set-MrUser ada -NewName IDA } }
            @{ Outcome = 'MrInUse'; Change = { Set-MrUser ida -Iri urn:x:ada } }
        ) {
            Add-Turtle ':toxin :tag "toxin"; :barred :ida'
            Add-Deny Read 'Query CONSTRUCT { ?s :tag ?t } { ?s :tag ?t; :barred mr:currentUser }'
            Get-Outcome $Change | Should -Be $Outcome
            Get-Tag | Should -Be 'flask'
        }
    }
}

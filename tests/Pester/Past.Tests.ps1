BeforeAll { . "$PSScriptRoot/Scene.ps1" }

Describe 'Today''s Deny, in <Route>,' -ForEach @(
    @{ Route = 'a past state'; Read = { Get-Tag -At stocked } }
    @{ Route = 'a citation'; Read = {
            (Resolve-MrCitation $citation.Id -AsUser ida | Where-Object { $_.Predicate.Value -like '*tag' }).
                Object.Value -join ' '
        } }
) {
    BeforeEach {
        New-Scene
        Add-Turtle ':flask :tag "flask" . :toxin :shelf 1; :tag "toxin"; :batch [ :tag "batch" ]'
        Add-Allow Read, History
        $null = New-MrVersion stocked
        $citation = New-MrCitation lab
    }
    AfterEach { Close-Store }

    It 'hides nothing that it does not cover' {
        Add-Deny Read 'Class :Sealed'
        Clear-MrDataset lab
        (-split (& $Read) | Sort-Object) | Should -Be batch, flask, toxin
    }

    It 'covers those whom a kept class had then' {
        $null = New-MrSecurityClass Shelved 'SELECT ?s { ?s :shelf 1 }' -UpdatePeriod 1.00:00:00
        Add-Deny Read 'Class Shelved'
        Clear-MrDataset lab
        Update-MrSecurityClass Shelved
        & $Read | Should -Be 'flask'
    }

    It 'covers those whom a class still keeps' {
        Add-Turtle ':toxin :shelf 2'
        $null = New-MrSecurityClass Shelved 'SELECT ?s { ?s :shelf 2 }' -UpdatePeriod 1.00:00:00
        Add-Deny Read 'Class Shelved'
        Clear-MrDataset lab
        & $Read | Should -Be 'flask'
    }

    It 'covers earlier values and their blank nodes, with <_>' -ForEach @(
        'Class :Sealed'
        'Query CONSTRUCT { ?s ?p ?o } { ?s a :Sealed; ?p ?o }'
    ) {
        Clear-MrDataset lab
        Add-Turtle ':toxin a :Sealed; :tag "renamed"; :batch :second'
        Add-Deny Read $_
        & $Read | Should -Be 'flask'
    }
}

BeforeAll { . "$PSScriptRoot/Scene.ps1" }

Describe 'Where a write meets other features' {
    BeforeEach { New-Scene }
    AfterEach { Close-Store }

    It 'an addition that is taken back leaves no forged trace' {
        Add-Allow Read
        Add-Allow Add 'Instance :ida' -Dataset vault
        Add-Allow Add 'Trace (?, vault) . any' -Dataset lab
        $request = 'INSERT DATA { GRAPH :vault { :a :tag 1 } } ; ADD :vault TO :lab ; DELETE DATA { GRAPH :vault { :a :tag 1 } }'
        Get-Outcome { Invoke-MrUpdate $request -AsUser ida } | Should -Be 'MrAccessDenied'
    }

    It "one user's read ends another's write" {
        Add-Turtle ':toxin :tag "toxin"'
        Add-Allow Read 'Class :Open'
        Add-Allow Add 'Instance :max' -User max
        Get-Outcome {
            Invoke-MrTransaction {
                Add-Turtle ':toxin a :Open' lab -AsUser max
                Get-Tag
                Remove-MrStatement lab :toxin rdf:type :Open -AsUser max
            }
        } | Should -Be 'MrAccessDenied'
    }

    It 'a Trace Deny holds after <_>' -ForEach @(
        { Invoke-MrUpdate 'INSERT { GRAPH :lab { ?s :tag ?x } } WHERE { GRAPH :vault { ?s :tag ?o } BIND(?o AS ?x) }' }
        { Invoke-MrUpdate 'INSERT { GRAPH :lab { ?s :tag ?x } } WHERE { ?s :tag+ ?x }' }
        { Get-MrStatement vault | Add-MrStatement -Dataset lab }
    ) {
        Add-Turtle ':toxin :tag "toxin"' vault
        Add-Allow Read
        Add-Deny Read 'Trace any . (?, vault)'
        & $_
        @(Get-MrStatement lab).Count | Should -Be 1
        Get-Tag | Should -BeNullOrEmpty
    }

    It 'a request that is run again adds no traces' {
        Add-Turtle ':a :tag 1'
        1..4 | ForEach-Object { Invoke-MrUpdate 'INSERT { GRAPH :lab { ?s ?p ?o } GRAPH :vault { ?s ?p ?o } } WHERE { ?s ?p ?o }' }
        (Get-MrStatement lab).Trace | Should -Be '(owner, lab)'
    }

    It 'a warning names the Deny that <_> lifts by changing its data' -ForEach @(
        { Remove-MrDataset vault }
        { Restore-MrVersion early }
    ) {
        Add-Turtle ':toxin :tag "toxin"'
        $null = New-MrVersion early
        Add-Turtle ':toxin a :Recalled' vault
        $null = New-MrSecurityClass unsafe 'SELECT ?s { ?s a :Recalled }'
        Add-Deny Read 'Class unsafe'
        "$(Get-Warning $_)" | Should -BeLike "*'bar' no longer covers*'lab'*"
    }

    It 'a Deny where <_> holds' -ForEach '?s :safe ?x FILTER(!?x)', '?s :level ?x FILTER(sameTerm(?x, 9))', '?s :mark ?x FILTER(LANG(?x) = "en-gb")' {
        Add-Turtle ':toxin :tag "toxin" ; :safe "false" ; :level "9" ; :mark "shut"@en-GB . :flask :tag "flask"'
        Add-Allow Read
        Add-Deny Read "Query CONSTRUCT { ?s ?p ?o } { ?s ?p ?o . $_ }"
        Get-Tag | Should -Be 'flask'
    }

    It 'a grant whose inherited statements are all denied is no access' {
        Add-Turtle ':toxin :tag "toxin"' vault
        Set-MrDataset lab -DerivedFrom vault
        Add-Allow Read -Dataset lab
        Add-Deny Read 'Property :tag'
        (Get-MrVisibility ida lab).Level | Should -Be 'None'
    }

    It 'an Allow that a Deny matches exactly gives no right to write' {
        Add-Allow Add 'Property :tag'
        Add-Deny Add 'Property :tag'
        Test-MrAccess ida Add lab | Should -BeFalse
    }

    It "a preview shows that a grant reveals others' notes, and nothing about other datasets" {
        Add-Turtle ':flask :tag "flask"'
        Add-Allow Add 'Property :tag'
        Add-Turtle ':flask :tag "flask"' lab -AsUser ida
        $rows = Compare-MrAccess { Add-Allow Read -Dataset lab }
        "$($rows.Dataset) $($rows.Right)" | Should -Be 'lab Read'
    }

    It 'the column <Column> with <Value> gives <Result>' -ForEach @(
        @{ Column = 'Status'; Value = 'Retired'; Result = 'False' }
        @{ Column = 'Status'; Value = 'Sabbatical'; Result = 'MrInvalidArgument' }
        @{ Column = 'State'; Value = 'Ohio'; Result = 'True' }
        @{ Column = 'Sign in allowed'; Value = 'False'; Result = 'False' }
        @{ Column = 'DisabledAt'; Value = '2001-01-01'; Result = 'False' }
        @{ Column = 'EndDate'; Value = '9999-12-31'; Result = 'True' }
    ) {
        $outcome = Get-Outcome { "Name,$Column", "kim,$Value" | ConvertFrom-Csv | New-MrUser }
        ($outcome -eq 'Done' ? "$((Get-MrUser kim).Enabled)" : $outcome) | Should -Be $Result
    }
}

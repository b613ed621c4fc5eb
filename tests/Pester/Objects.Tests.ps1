BeforeDiscovery {
    $ways = @(
        @{ Way = 'CSV'; Trip = { $input | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Way = 'JSON'; Trip = { $input | ConvertTo-Json -Depth 5 | ConvertFrom-Json } }
        @{ Way = 'shallow JSON'; Trip = { $input | ForEach-Object { $_ | ConvertTo-Json -Depth 1 -WarningAction Ignore | ConvertFrom-Json } } }
        @{ Way = 'JSON hashtables'; Trip = { $input | ConvertTo-Json -Depth 5 | ConvertFrom-Json -AsHashtable } }
        @{ Way = 'Clixml'; Trip = { $input | ConvertTo-CliXml | ConvertFrom-CliXml | ForEach-Object { $_ } } }
        @{ Way = "a job's serializer"; Trip = { $input | ForEach-Object { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($_, 1)) } } }
    )
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Output objects' {
    BeforeEach {
        $WarningPreference = 'SilentlyContinue'
        $null = New-MrStore -InMemory
        $null = New-MrDataset d
        $null = New-MrRole 'night nurses', porters
        $null = New-MrUser kim -Role 'night nurses', porters -ExpiresAt 2999-03-04 -DisplayName 'Lee, Kim'
    }
    AfterEach { Close-Store }

    It 'bring every kind of statement back through <Way>' -ForEach $ways {
        $null = Invoke-MrUpdate -Dataset d 'INSERT DATA { :a :p 42, "42", " padded ", "", "http://example.org/text", "zu"@de, 1.50, "2027-03-04"^^xsd:date, <http://example.org/b>, <isbn:1>, [ :q true ] }'
        $before = Get-MrStatement d | ForEach-Object { "$_" } | Sort-Object
        $saved = Get-MrStatement d | & $Trip
        $saved | Remove-MrStatement -ErrorAction Stop
        Get-MrStatement d | Should -BeNullOrEmpty
        $saved | Add-MrStatement -ErrorAction Stop
        Get-MrStatement d | ForEach-Object { "$_" } | Sort-Object | Should -BeExactly $before
    }

    It 'bring rules and users back through <Way>' -ForEach $ways {
        $number = 0
        foreach ($restriction in 'Schema', 'Pattern Class a, b Property p', 'Query CONSTRUCT WHERE { ?s :p ?o }', 'Trace (kim, ?) . any') {
            $null = New-MrSecurityRule "r$(++$number; $number)" -Effect Deny -Right Read, Remove -Restriction $restriction -Dataset d -Role 'night nurses', porters
        }
        Export-MrConfiguration "$TestDrive/before.yaml"
        $rules, $users = @(Get-MrSecurityRule | & $Trip), @(Get-MrUser | & $Trip)
        Get-MrSecurityRule | Remove-MrSecurityRule
        Remove-MrUser kim
        $null = $users | New-MrUser -ErrorAction Stop
        $null = $rules | New-MrSecurityRule -ErrorAction Stop
        Export-MrConfiguration "$TestDrive/after.yaml"
        Get-Content "$TestDrive/after.yaml" | Should -BeExactly (Get-Content "$TestDrive/before.yaml")
    }

    It 'give only their name to a grant after Clixml' {
        $null = New-MrSecurityRule r -Right History
        Get-MrUser kim | ConvertTo-CliXml | ConvertFrom-CliXml | Grant-MrSecurityRule r
        Get-MrSecurityRule r | ForEach-Object { $_.User; $_.Role } | Should -Be kim
    }

    It 'keep their lists arrays' {
        $roles = (Get-MrUser kim).Role
        $roles -is [string[]] | Should -BeTrue
        $roles[-1], $roles.Length, "$roles" | Should -Be porters, 2, 'night nurses porters'
        (Get-MrUser kim | ConvertTo-Csv)[0] | Should -BeLike '"Name","Iri","Role",*'
    }

    It 'take <Value> as an effect: <Id>' -ForEach @{ Value = 1L; Id = $null }, @{ Value = '0'; Id = 'MrInvalidArgument' }, @{ Value = 7; Id = 'MrInvalidArgument' } {
        Get-ErrorId { @{ Name = 'r'; Right = 'History'; Effect = $Value } | New-MrSecurityRule } | Should -Be $Id
    }

    It 'sort terms by value' {
        $null = Invoke-MrUpdate -Dataset d 'INSERT DATA { :a :p 170000, 52000, 9.5, -1e3, "2027-01-01T09:00:00Z"^^xsd:dateTime, "2027-01-01T10:00:00+05:00"^^xsd:dateTime, "b", "A" }'
        (Get-MrStatement d | Sort-Object Object).Object.Value | Should -Be '-1e3', '9.5', '52000', '170000', '2027-01-01T10:00:00+05:00', '2027-01-01T09:00:00Z', A, b
    }

    It 'keep the columns that matter at 80 characters' {
        $long = "https://example.org/$('x' * 70)"
        Add-MrStatement d $long $long -Literal shown
        $null = New-MrSecurityRule r -Right Read -Restriction "Instance $long" -Role porters
        Get-MrStatement d | Out-String -Width 80 | Should -Match shown
        Get-MrSecurityRule | Out-String -Width 80 | Should -Match porters
        Get-MrAccess kim -Subject a -Predicate salary -Literal 5 | Out-String -Width 80 | Should -Match ':a :salary 5'
    }

    It 'complete the restriction <Typed>' -ForEach @{ Typed = 'Pro'; Text = 'Property' }, @{ Typed = "'Class a Pr'"; Text = "'Class a Property'" }, @{ Typed = "'Property sal'"; Text = "'Property salary'" } {
        Add-MrStatement d a salary -Literal 5
        $line = "New-MrSecurityRule r -Restriction $Typed"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be $Text
    }
}

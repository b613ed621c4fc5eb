BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Piped records' {
    BeforeEach {
        $null = New-MrStore -InMemory
        $null = New-MrRole staff, audit
    }
    AfterEach { Close-Store }

    It 'match headers whatever their case and spaces, and trim cells' {
        $user = [pscustomobject]@{ ' NAME ' = " ann`u{a0}"; 'roles ' = ' staff ' } | New-MrUser
        $user.Name | Should -BeExactly 'ann'
        $user.Role | Should -Be 'staff'
        ([pscustomobject]@{ name = 'tutor'; 'Parent Role' = 'staff' } | New-MrRole).ParentRole | Should -Be 'staff'
    }

    It 'split the list <_>' -ForEach 'staff,audit', 'staff; audit;', ' audit , staff ' {
        (@{ Name = 'ann'; Role = $_ } | New-MrUser).Role | Sort-Object | Should -Be 'audit', 'staff'
    }

    It 'do not split a name' {
        Get-ErrorId { @{ Name = 'Smith, Ann' } | New-MrUser } | Should -Be 'MrInvalidArgument'
    }

    It 'carry nothing over from the row before' {
        $users = ConvertFrom-Line 'Name,Role,Enabled', 'ann,staff,no', 'ben,,' | New-MrUser
        $users[1].Role | Should -BeNullOrEmpty
        $users.Enabled | Should -Be $false, $true
    }

    It 'keep their own values in the step that links them' {
        $roles = ConvertFrom-Line 'Name,ParentRole', 'tutor,teacher', 'teacher,staff', 'guest,' | New-MrRole
        ($roles | Where-Object Name -EQ tutor).ParentRole | Should -Be 'teacher'
        ($roles | Where-Object Name -EQ teacher).ParentRole | Should -Be 'staff'
        ($roles | Where-Object Name -EQ guest).ParentRole | Should -BeNullOrEmpty
    }

    It 'fail each of their changes over a value that cannot be read, and leave the other records alone' {
        $rows = @{ Name = 'ann', 'ben'; Iri = 5 }, @{ Name = 'eve'; Role = 'staff' }
        $failures = Get-ErrorRecord { $rows | New-MrUser -SkipInvalid }
        $failures | Should -HaveCount 2
        $failures[0].Exception.Message | Should -BeLike 'Record 1 (ann): *'
        $failures[1].Exception.Message | Should -BeLike 'Record 1 (ben): *'
        (Get-MrUser).Name | Should -Be 'eve'
    }

    It 'are skipped when empty' {
        $rows = @(ConvertFrom-Line 'Name,Role', 'ann,', ' , ', ',') + $null + '' + @{}
        ($rows | New-MrUser -ErrorAction Stop).Name | Should -Be 'ann'
    }

    It 'read <Cell> as <Value>, also into a switch' -ForEach @(
        @{ Cell = 'yes'; Value = $true }, @{ Cell = 'TRUE'; Value = $true }, @{ Cell = 1; Value = $true }
        @{ Cell = 'No'; Value = $false }, @{ Cell = 'False'; Value = $false }, @{ Cell = '0'; Value = $false }
    ) {
        (@{ Name = 'ann'; Enabled = $Cell } | New-MrUser).Enabled | Should -Be $Value
        (@{ Name = 'r'; Right = 'Read'; Restriction = 'Schema'; IncludeInferred = $Cell } | New-MrSecurityRule).IncludeInferred | Should -Be $Value
    }

    It 'refuse <Cell> as <Column>' -ForEach @(
        'Dney', 'A', '0', 'Allow,Deny', 'Allow;Deny', ',' | ForEach-Object { @{ Column = 'Effect'; Cell = $_ } }
        'Reed', 'Read,5', 'R', ';' | ForEach-Object { @{ Column = 'Right'; Cell = $_ } }
        @{ Column = 'IncludeInferred'; Cell = 'maybe' }
        @{ Column = 'Dataset'; Cell = ' ; ' }
        @{ Column = 'Name'; Cell = @{ a = 1 } }
    ) {
        $row = @{ Name = 'r'; Right = 'Read'; Restriction = 'Schema' }
        $row[$Column] = $Cell
        Get-ErrorId { $row | New-MrSecurityRule } | Should -Be 'MrInvalidArgument'
        Get-MrSecurityRule | Should -BeNullOrEmpty
    }

    It 'refuse an unknown column of a rule, once for the whole file' {
        $rows = ConvertFrom-Line 'Name,Efect,Right,Restriction', 'a,Deny,Read,Schema', 'b,Deny,Read,Schema'
        Get-ErrorId { $rows | New-MrSecurityRule -SkipInvalid } | Should -Be 'MrInvalidArgument'
        Get-MrSecurityRule | Should -BeNullOrEmpty
    }

    It 'let a rule have a nameless column only while it is empty' {
        (@{ Name = 'a'; Right = 'Read'; Restriction = 'Schema'; H1 = '' } | New-MrSecurityRule).Name | Should -Be 'a'
        Get-ErrorId { @{ Name = 'b'; Right = 'Read'; Restriction = 'Schema'; H1 = 'Deny' } | New-MrSecurityRule } | Should -Be 'MrInvalidArgument'
    }

    It 'warn of a column that is nearly a known one' {
        $null = @{ Name = 'ann'; Enabeld = 'no'; Office = 'B12' } | New-MrUser -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings.Count | Should -Be 1
        $warnings[0] | Should -Match 'Enabled'
    }

    It 'refuse two columns for one parameter' {
        Get-ErrorId { [pscustomobject]@{ Name = 'ann'; Role = 'staff'; 'Role ' = 'audit' } | New-MrUser } | Should -Be 'MrInvalidArgument'
    }

    It 'point to -Delimiter when a file was read as one column' -ForEach ';', "`t" {
        $failure = Get-ErrorRecord { ConvertFrom-Line "Name${_}Role", "ann${_}staff" | New-MrUser }
        $failure.FullyQualifiedErrorId | Should -BeLike 'MrInvalidArgument,*'
        "$failure" | Should -Match '-Delimiter'
    }

    It 'say so when <_> stands above the header' -ForEach 'Rules of 2026', 'sep=,' {
        $rows = ConvertFrom-Line $_, 'Name,Right,Restriction', 'a,Read,Schema' 3>$null
        "$(Get-ErrorRecord { $rows | New-MrSecurityRule })" | Should -Match 'above the real header'
    }

    It 'may be plain strings' {
        ('ann', 'ben' | New-MrUser -Role staff).Name | Should -Be 'ann', 'ben'
    }

    It 'may be directory users, whose SamAccountName beats Name' {
        $users = [pscustomobject]@{ Name = 'Smith, Ann'; SamAccountName = 'asmith'; Enabled = $false; DistinguishedName = 'CN=Ann'; ObjectGUID = New-Guid },
        [pscustomobject]@{ SamAccountName = 'bjones'; Name = 'Ben Jones'; Enabled = $true }
        ($users | New-MrUser).Name | Should -Be 'asmith', 'bjones'
        $users | Grant-MrRole staff
        (Get-MrUser).Role | Should -Be 'staff', 'staff'
    }

    It 'give way to the command line' {
        (@{ Name = 'ann'; Role = 'staff' } | New-MrUser -Role audit).Role | Should -Be 'audit'
    }

    It 'never turn a filter into everything' -ForEach @{ Row = @{ Nmae = 'ann' } }, @{ Row = @{ Name = ''; Office = 'B12' } } {
        $null = New-MrUser ann
        $Row | Get-MrUser -ErrorAction SilentlyContinue -WarningAction SilentlyContinue -ErrorVariable failure | Should -BeNullOrEmpty
        $failure.FullyQualifiedErrorId | Should -BeLike 'MrInvalidArgument,*'
    }

    It 'point to -Encoding when a file was not decoded' {
        [IO.File]::WriteAllText("$TestDrive/old.csv", "Name`nInês", [Text.Encoding]::Latin1)
        "$(Get-ErrorRecord { Import-Csv "$TestDrive/old.csv" | New-MrUser })" | Should -Match '-Encoding'
    }
}

Describe 'The command line' {
    BeforeAll { $null = Connect-University }
    AfterAll { Close-Store }

    It 'gives MrInvalidArgument for <_>' -ForEach @(
        { New-MrUser }
        { New-MrSecurityRule r -Restriction Schema }
        { Invoke-MrTransaction }
        { Invoke-MrQuery }
        { Get-MrStatement -AsUser $null }
        { Get-MrStatement -AsUser ' ' }
        { Get-MrStatement -Subject $null }
        { Get-MrUser -Store $null }
        { Get-MrUser '[' }
        { New-MrSecurityRule r -Right Read -Restriction Schema -Dataset @() }
        { New-MrSecurityRule r -Right Read -Restriction Schema -Effect $null }
        { Set-MrSecurityRule no-grades -Dataset $null }
        { Set-MrUser alice -Role '' }
    ) {
        Get-ErrorId $_ | Should -Be 'MrInvalidArgument'
    }
}

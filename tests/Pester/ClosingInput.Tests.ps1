BeforeAll { . "$PSScriptRoot/Scene.ps1" }

Describe 'Input that would close access' {
    BeforeEach { New-Scene }
    AfterEach { Close-Store }

    It 'empties the <Property> of a <Noun> when piped as an empty list' -ForEach @(
        @{ Noun = 'User'; Item = 'ida'; Property = 'Role' }
        @{ Noun = 'Role'; Item = 'senior'; Property = 'ParentRole' }
        @{ Noun = 'Dataset'; Item = 'lab'; Property = 'DerivedFrom' }
        @{ Noun = 'SecurityRule'; Item = 'rounds'; Property = 'User' }
        @{ Noun = 'SecurityRule'; Item = 'rounds'; Property = 'Role' }
    ) {
        $null = New-MrRole maker
        $null = New-MrRole senior -ParentRole maker
        Grant-MrRole maker -User ida
        Set-MrDataset lab -DerivedFrom vault
        $null = New-MrSecurityRule rounds -Right Read -Dataset lab -User ida -Role maker
        (& "Get-Mr$Noun" $Item).$Property | Should -HaveCount 1
        [pscustomobject] @{ Name = $Item; $Property = @() } | & "Set-Mr$Noun"
        (& "Get-Mr$Noun" $Item).$Property | Should -BeNullOrEmpty
    }

    It 'leaves the scope of a rule, which would widen if emptied' {
        $null = New-MrSecurityRule rounds -Right Read -Dataset lab -User ida
        [pscustomobject] @{ Name = 'rounds'; Dataset = @() } | Set-MrSecurityRule
        (Get-MrSecurityRule rounds).Dataset | Should -Be lab
    }

    It 'is obeyed in the column <Column>' -ForEach @(
        @{ Column = 'Is Active'; Closed = 'false'; Open = 'true' }
        @{ Column = 'account_disabled'; Closed = 'true'; Open = 'false' }
        @{ Column = 'userAccountControl'; Closed = '514'; Open = '512' }
        @{ Column = 'Status'; Closed = 'Terminated'; Open = 'Active' }
        @{ Column = 'AccountExpirationDate'; Closed = '2019-02-28'; Open = '' }
        @{ Column = 'accountExpires'; Closed = '131000000000000000'; Open = '9223372036854775807' }
    ) {
        (ConvertFrom-Line "Name,$Column", "ada,$Closed", "moe,$Open" | New-MrUser).Enabled | Should -Be $false, $true
        ConvertFrom-Line "Name,$Column", "ida,$Closed", "max,$Open" | Set-MrUser
        (Get-MrUser ida, max).Enabled | Should -Be $false, $true
    }

    It 'is refused as <Cell> in the column <Column>' -ForEach @(
        @{ Column = 'ValidUntil'; Cell = 'next spring' }
        @{ Column = 'EndDate'; Cell = '03/04/2019' }
        @{ Column = 'Suspended'; Cell = 'perhaps' }
    ) {
        Get-Outcome { ConvertFrom-Line "Name,$Column", "ada,$Cell" | New-MrUser } | Should -Be MrInvalidArgument
        Get-MrUser ada* | Should -BeNullOrEmpty
    }
}

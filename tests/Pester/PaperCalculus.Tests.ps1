# The examples of section 3.3 of the where/who calculus.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Papers.ps1"
}

Describe 'The mirror' {
    BeforeEach {
        New-PaperStore
        Import-Turtle ':a :cites :b . :b :cites :c' acm
        $null = New-MrDataset pubs
        $null = New-MrUser beta
        $null = New-MrSecurityRule all -Right Read, Add, Remove -Restriction Repository -User beta
        $mirror = 'rec X . get(*exists ?a, ?b . (?a cites ?b)^(?, acm) . any, x) .
            del(*exists ?a, ?b . (?a cites ?b)^(beta, pubs) . (?, acm) . any, y) . ins(pubs, x) . X'
        function Get-Mirrored { Get-MrStatement pubs | ForEach-Object { "$_" } | Sort-Object }
    }
    AfterEach { Close-Store }

    It 'runs until nothing changes, in one update, and follows its source on the next run' {
        $update = (Get-MrStore).Update
        $steps = Invoke-MrProcess $mirror -User beta -UntilStable -WarningVariable warned
        $steps.Operation | Should -Be get, del, ins, get, del, ins
        $warned | Should -BeNullOrEmpty
        (Get-MrStore).Update | Should -Be ($update + 1)
        Get-Mirrored | Should -Be ':a :cites :b', ':b :cites :c'

        Remove-MrStatement acm a cites b
        $null = Invoke-MrProcess $mirror -User beta -UntilStable
        Get-Mirrored | Should -Be ':b :cites :c'
    }

    It 'runs for a number of steps, and warns if that ends inside its loop' {
        Get-WarningText { Invoke-MrProcess $mirror -User beta -Steps 3 } | Should -BeNullOrEmpty
        Get-Mirrored | Should -HaveCount 2
        Get-WarningText { Invoke-MrProcess $mirror -User beta -Steps 2 } | Should -BeLike '*in the middle*'
        Get-Mirrored | Should -BeNullOrEmpty
    }

    It 'writes nothing without either, or if it never settles' {
        Get-ErrorId { Invoke-MrProcess $mirror -User beta -StepLimit 20 } | Should -Be MrLimitExceeded
        $shuffle = 'rec X . del(*exists ?a, ?b . (?a cites ?b)^(?, acm) . any, x) . ins(acm, x) . X'
        Get-ErrorId { Invoke-MrProcess $shuffle -User beta -StepLimit 20 -UntilStable } | Should -Be MrLimitExceeded
        Get-Mirrored | Should -BeNullOrEmpty
    }
}

Describe 'A delete policy' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; New-PaperStore }
    AfterEach { Close-Store }

    It 'does not bind the writer of a statement, but a Deny does' {
        $null = New-MrUser millard
        $null = New-MrSecurityRule write -Right Read, Add -Dataset d -User millard
        $null = New-MrSecurityRule delete -Right Remove -Restriction 'Trace (millard, d) . any . (?, acm) . any' -Dataset d -User millard
        Add-MrStatement d a p b -AsUser millard
        Test-MrAccess millard Remove d -Subject a -Predicate p -Object b | Should -BeTrue

        $null = New-MrSecurityRule keep -Effect Deny -Right Remove -Restriction 'Trace (millard, d)' -Dataset d -User millard
        Get-ErrorId { Remove-MrStatement d a p b -AsUser millard } | Should -Be MrAccessDenied
    }
}

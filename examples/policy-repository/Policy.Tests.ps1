# Run with Invoke-Pester, with the MetaReasons module installed or imported.
BeforeAll {
    Register-MrAssertion
    $null = & "$PSScriptRoot/New-Store.ps1"
}

AfterAll { Disconnect-MrStore }

Describe 'The clinic policy' {
    It 'lets those who give care read the patients' {
        'amara', 'bruno' | Should -HaveMrAccess -Statement (Get-MrStatement patients -Origin Asserted)
    }

    It 'lets only doctors record a diagnosis' {
        $diagnosis = @{ Right = 'Add'; Dataset = 'patients'; Subject = 'ex:p2'; Predicate = 'ex:diagnosis'; Object = 'ex:flu' }
        'amara' | Should -HaveMrAccess @diagnosis
        'bruno', 'chen', 'dalia' | Should -Not -HaveMrAccess @diagnosis
    }

    It 'keeps names from researchers' {
        'dalia' | Should -HaveMrAccess -Right Read -Dataset research
        'dalia' | Should -Not -HaveMrAccess -Statement (Get-MrStatement -Predicate ex:name)
    }

    It 'gives nothing to someone who has left' {
        'emil' | Should -Not -HaveMrAccess -Right Read
    }

    It 'has one grave finding, which is accepted: a bill for insulin gives a diagnosis away' {
        Get-MrFinding | Where-Object Severity -EQ High | ForEach-Object { "$($_.Kind) $($_.User) $($_.Witness[0])" } |
            Should -Be 'InferenceLeak chen ex:p1 ex:diagnosis ex:diabetes'
    }
}

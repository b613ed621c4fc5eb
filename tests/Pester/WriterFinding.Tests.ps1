BeforeAll { . "$PSScriptRoot/Scene.ps1" }

Describe 'The finding' {
    BeforeEach { New-Scene }
    AfterEach { Close-Store }

    It 'SelfGrantedAccess names an alias that was planted before the data came' {
        Add-Allow Read, Add 'Instance :flask'
        Add-Turtle ':flask owl:sameAs :toxin' -AsUser ida
        Get-MrFinding SelfGrantedAccess | Should -BeNullOrEmpty
        Add-Turtle ':toxin :tag "toxin"'
        $finding = Get-MrFinding SelfGrantedAccess
        "$($finding.Severity) $($finding.User) $($finding.Dataset)" | Should -Be 'High ida lab'
        $finding.Message | Should -BeLike '*:flask owl:sameAs :toxin*'
    }

    It 'SelfGrantedAccess passes over an alias that someone else asserted' {
        Add-Allow Read, Add 'Instance :flask'
        Add-Turtle ':flask :dose 1' -AsUser ida
        Add-Turtle ':flask owl:sameAs :toxin . :toxin :tag "toxin"'
        Get-MrFinding SelfGrantedAccess | Should -BeNullOrEmpty
    }

    It 'WritablePolicyInput comes once for the right <_>, and goes with its remedy' -ForEach Add, Remove {
        Add-Turtle ':toxin a :Sealed; :tag "toxin" . :flask :tag "flask"'
        $null = New-MrUser moe
        foreach ($writer in 'max', 'moe') { Add-Allow Read, $_ -User $writer }
        Add-Allow Read
        Add-Deny Read 'Class :Sealed'
        Add-Deny Read 'Class :Sealed, :Lost' bar-more

        $finding = Get-MrFinding WritablePolicyInput
        $finding | Should -HaveCount 1
        $finding.User | Should -Be max, moe
        $finding.AffectedRule | Sort-Object | Should -Be bar, bar-more
        $null = & ([scriptblock]::Create($finding.Remedy))
        Get-MrFinding WritablePolicyInput | Should -BeNullOrEmpty
    }
}

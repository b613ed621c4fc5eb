BeforeAll { . "$PSScriptRoot/Scene.ps1" }

Describe 'A label is given only when known' {
    BeforeEach { New-Scene }
    AfterEach { Close-Store }

    It 'so that <Case> data has <Labels> dq:isConsistent' -ForEach @(
        @{ Case = 'consistent'; Labels = 1; Decided = $true; Data = ':a a :Acid' }
        @{ Case = 'contradictory'; Labels = 0; Decided = $true; Data = ':a a :Acid, [ owl:complementOf :Acid ]' }
        @{ Case = 'undecidable'; Labels = 0; Decided = $false; Data = ':in a owl:TransitiveProperty . ' +
                ':a a [ a owl:Restriction; owl:onProperty :in; owl:maxCardinality 2 ]' }
    ) {
        Set-MrDataset lab -Reasoning None
        $null = Measure-MrDataset lab -Record
        Add-Turtle $Data
        (Measure-MrDataset lab -Record).IsConsistencyDecided | Should -Be $Decided
        @(Get-MrDataset -Where dq:isConsistent).Count | Should -Be $Labels
    }

    It 'so that two risk values are not made one by <_>' -ForEach @(
        { Add-MrMetaAssertion mixing tr:hasRisk slight }
        { Add-MrMetaAssertion grave owl:sameAs slight }
    ) {
        Add-MrMetaAssertion mixing tr:hasRisk grave
        Add-MrMetaAssertion rinsing tr:hasRisk slight
        Get-Outcome $_ | Should -Be MrInconsistent
    }

    It 'so that an asserted <_> holds whichever comes first' -ForEach 'rbac:ssod', 'rbac:dsod' {
        $separation = $_
        $null = New-MrRole maker, checker
        Grant-MrRole maker, checker -User ida
        Get-Outcome { Add-MrMetaAssertion maker $separation checker } | Should -Be MrSeparationOfDuty
        Revoke-MrRole checker ida
        Add-MrMetaAssertion maker $separation checker
        $null = New-MrRole senior -ParentRole checker
        Get-Outcome { Grant-MrRole checker -User ida } | Should -Be MrSeparationOfDuty
        Get-Outcome { Grant-MrRole senior -User ida } | Should -Be MrSeparationOfDuty
        (Get-MrUser ida).Role | Should -Be maker
    }
}

BeforeAll {
    . "$PSScriptRoot/Scene.ps1"
    $fixture = "$Checkout/tests/Compatibility/faults-1"

    function Get-Fault { (Get-MrFinding FailingExpression, InconsistentDataset).Message }
}

Describe 'The faults of an earlier release, in its <Source>,' -ForEach @(
    @{ Source = 'store'; Open = {
            $copy = Copy-Item "$fixture/store.mrdb" "$TestDrive/$(New-Guid).mrdb" -PassThru -ProgressAction Ignore
            Connect-MrStore $copy.FullName
        } }
    @{ Source = 'configuration file'; Open = {
            New-MrStore -InMemory
            Import-MrConfiguration "$fixture/policy.yaml"
            foreach ($dataset in 'lab', 'vault', 'shed') { Add-Turtle ":sign :tag '$dataset'" $dataset }
        } }
) {
    BeforeEach { $null = & $Open }
    AfterEach { Close-Store }

    It 'are each named by a finding' {
        $faults = Get-Fault
        foreach ($fault in "*'risky'*unknown*", '*:sorting*tr:hasRisk*', "*'ida'*rbac:ssod*") {
            $faults -like $fault | Should -HaveCount 1
        }
    }

    It 'leave the risk values distinct' { Get-Tag * | Should -Be 'lab' }

    It 'let unrelated changes through' {
        Add-Turtle ':flask :tag "flask"'
        Add-MrMetaAssertion shed :hazard -Literal 9
        $null = New-MrUser moe -Role checker
        Set-MrUser max -NewName mo
        Get-Tag * | Should -Be 'flask lab'
        (Get-MrDataset -Where :Risky).Name | Should -Be shed
    }

    It 'excuse no further one' {
        Get-Outcome { Add-MrMetaAssertion vault :hazard -Literal untold } | Should -Be MrInconsistent
        Get-Outcome { Add-MrMetaAssertion rinsing tr:hasRisk grave } | Should -Be MrInconsistent
        Get-Outcome { Grant-MrRole checker -User max } | Should -Be MrSeparationOfDuty
    }

    It 'can be put right one at a time' {
        Remove-MrMetaAssertion lab :hazard -Literal unknown
        Remove-MrMetaAssertion sorting tr:hasRisk grave
        Revoke-MrRole checker ida
        Get-Fault | Should -BeNullOrEmpty
    }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $Repository = "$Checkout/examples/policy-repository"
}

Describe 'The policy repository' {
    It 'passes its own tests under Pester <_>' -ForEach '5.9.1', '6.2.0' {
        $pester = Join-Path (Get-Module Pester).ModuleBase "../../$_/tools/Pester.psd1"
        $script = "Import-Module '$pester', '$StagedModule'; `$run = Invoke-Pester '$Repository' -PassThru -Output None; `$run.PassedCount; `$run.Failed.ErrorRecord"
        Invoke-PowerShell -Command $script | Should -Be 5
    }

    It 'prints the access difference of a proposal' {
        (Get-Content "$Repository/policy.yaml" -Raw).Replace('Property ex:name', 'Property ex:born') | Set-Content "$TestDrive/proposal.yaml"
        $lines = & "$Repository/Compare-Proposal.ps1" "$TestDrive/proposal.yaml"
        $lines[0] | Should -BeLike "Change SecurityRule 'no-names'*"
        $lines[1] | Should -Be 'dalia, Read in research: +3 -3'
        $lines | Should -Contain '  + ex:p1 ex:name "Patient One"'
    }
}

Describe 'Review' {
    BeforeEach { $store = Connect-University }
    AfterEach { Close-Store }

    It 'leaves the store as it was when the block <Does>' -ForEach @(
        @{ Does = 'succeeds'; Ending = { } }, @{ Does = 'throws'; Ending = { throw 'no' } }, @{ Does = 'is refused'; Ending = { New-MrRole x -AsUser alice } }
    ) {
        $before = $store.Update, (Get-MrAuditEvent).Count
        $failed = Get-ErrorRecord { Compare-MrAccess { Remove-MrSecurityRule no-grades; Add-MrStatement people ex:new ex:grade -Literal A; & $Ending } }
        [bool] $failed | Should -Be ($Does -ne 'succeeds')
        $store.Update, (Get-MrAuditEvent).Count | Should -Be $before
        Get-MrStatement -Subject ex:new | Should -BeNullOrEmpty
    }

    It 'foretells what the versions then show, also on a read-only connection' {
        $change = { Remove-MrSecurityRule no-grades; $null = New-MrSecurityRule audit -Right History -User carol }
        $readOnly = Connect-MrStore $store.Path -ReadOnly
        $foretold = Compare-MrAccess $change | ForEach-Object { "$_" }
        Disconnect-MrStore -Store $readOnly
        $null = Connect-MrStore $store.Path
        $from = $store.Update
        & $change
        $foretold | Should -HaveCount 2
        Compare-MrAccess -From $from | ForEach-Object { "$_" } | Should -Be $foretold
        Disconnect-MrStore -Store $store
    }

    It 'returns the plan under -WhatIf, and nothing the second time' {
        Export-MrConfiguration "$TestDrive/policy.yaml"
        Revoke-MrRole staff -User alice
        $null = New-MrRole extra
        $update = $store.Update
        Import-MrConfiguration "$TestDrive/policy.yaml" -Prune -WhatIf | ForEach-Object { "$($_.Action) $($_.Name)" } | Should -Be 'Remove extra', 'Change alice'
        $store.Update | Should -Be $update
        Import-MrConfiguration "$TestDrive/policy.yaml" -Prune | Should -HaveCount 2
        Import-MrConfiguration "$TestDrive/policy.yaml" -Prune | Should -BeNullOrEmpty
        $store.Update | Should -Be ($update + 1)
    }

    It 'fails an assertion with the reason, and under -Not for a question without an answer' {
        Register-MrAssertion
        { 'alice' | Should -HaveMrAccess -Statement (Get-MrStatement -Predicate ex:grade) } | Should -Throw "*'no-grades'*staff*"
        { 'bob' | Should -Not -HaveMrAccess -Dataset people } | Should -Throw "*'read-all'*"
        { 'alicia' | Should -Not -HaveMrAccess -Dataset people } | Should -Throw -ErrorId 'MrNotFound*'
        { 'alice' | Should -Not -HaveMrAccess -Statement (Get-MrStatement -Predicate ex:grades) } | Should -Throw
    }
}

Describe 'A report without findings' {
    AfterAll { Close-Store }

    It 'quotes no statement' {
        $null = New-MrStore -InMemory
        $null = Invoke-MrUpdate 'INSERT DATA { GRAPH :a { :ben :Bonus 4711 } GRAPH :b { :ben :Bonus 4711 } }'
        $null = New-MrUser vera
        $null = New-MrSecurityRule all -Right Read -Restriction Repository -User vera
        $null = New-MrSecurityRule no-bonus -Effect Deny -Right Read -Restriction 'Property Bonus' -Dataset a -User vera
        Export-MrReport "$TestDrive/with.html"
        Export-MrReport "$TestDrive/without.html" -ExcludeFinding -Since 0
        "$TestDrive/with.html" | Should -FileContentMatch 'Bonus 4711'
        "$TestDrive/without.html" | Should -Not -FileContentMatch 'Bonus 4711'
    }
}

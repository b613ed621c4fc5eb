BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The scenario <Scenario> of the calculus' -ForEach @(
    @{ Scenario = 'Correction'; Steps = 3; Expected = @(
            ':Toyama :has-affiliation :Tohoku_University = (Sassone, Toyama)'
            ':Toyama_City rdf:type :Core_city = (Dezani, Toyama_City) . (Horne, Toyama)') }
    @{ Scenario = 'Refile'; Steps = 2; Expected = @(':CS132820 :has-author :Toyama = (alpha, CS132820) . (Glaser, Toyama) . (ACM, acm_l)') }
    @{ Scenario = 'Dereference'; Steps = 7; Expected = @(
            ':CS132820 :cites :CS323375 = (owner, CS132820)'
            ':CS323375 :has-author :Toyama = (owner, CS323375)'
            ':Toyama rdf:type :Person = (CiteSeer, cs_l) . Lift#'
            ':CS132820 :has-author :Toyama = (CiteSeer, cs_l) . Lift#'
            ':Toyama rdf:type :Person = (RKBexplorer, Toyama) . (CiteSeer, cs_l) . Lift#'
            ':CS132820 :has-author :Toyama = (RKBexplorer, Toyama) . (CiteSeer, cs_l) . Lift#') }
) {
    It 'ends after <Steps> steps with the traces of the paper' {
        $output = & "$Checkout/examples/processes/Invoke-Example.ps1" $Scenario -Module $StagedModule -Verbose 3>&1 4>&1
        $output.Where({ $_ -is [Management.Automation.WarningRecord] }) | Should -BeNullOrEmpty
        $output.Where({ $_.Statement }).ForEach({ "$($_.Statement) = $($_.Trace)" }) | Sort-Object | Should -Be ($Expected | Sort-Object)
        [regex]::Matches("$output", '\d +\w+ +(get|del|ins) ').Count | Should -Be $Steps
    }
}

Describe 'Test-MrTracePattern' {
    It 'answers for each piped trace without a store' {
        '(a, hr) . f# . (b, src)', '(a, hr)', '(?, hr) . (?, src)' | Test-MrTracePattern -Pattern '⊤ · (?, SRC)' | Should -Be $true, $false, $true
    }

    It 'refuses <_>' -ForEach { Test-MrTracePattern '(a, b' any }, { Test-MrTracePattern any } {
        Get-ErrorId $_ | Should -BeIn MrSyntaxError, MrInvalidArgument
    }
}

Describe 'A process' {
    BeforeEach {
        $null = New-MrStore -InMemory
        $null = New-MrDataset src, out
        $null = New-MrUser ann, bob
        $null = New-MrSecurityRule fetch -Right Read -Restriction Repository -Dataset src -User ann
        $null = New-MrSecurityRule post -Right Add -Restriction 'Trace flip# . any' -Dataset out -User ann -WarningAction Ignore
        Add-MrStatement src x knows y
        $text = 'get(*exists ?s, ?o . (?s knows ?o)^(?, src) . any, x) . ins(out, flip(x))'
        $flip = @{ flip = 'CONSTRUCT { ?o ?p ?s } { ?s ?p ?o }' }
    }
    AfterEach { Close-Store }

    It 'is tested for the user named, with the failed rule as a warning' {
        Test-MrProcess $text -User ann -Function $flip | Should -BeTrue
        Test-MrProcess 'ins(out, (x p y))' -User ann -WarningVariable warned -WarningAction SilentlyContinue | Should -BeFalse
        "$warned" | Should -Match '\[Pi\].*ins.*Add'
    }

    It 'is not tested with the owner''s rights when -User is forgotten' { Get-ErrorId { Test-MrProcess $text -Function $flip } | Should -Be MrInvalidArgument }

    It 'runs from a file as its user, in one update' {
        Set-Content "$TestDrive/flip.proc" "# Turns them round.`r`n$text" -Encoding unicode
        $before = (Get-MrStore).Update
        (Invoke-MrProcess -Path "$TestDrive/flip.proc" -User ann -Function $flip).Operation | Should -Be get, ins
        (Get-MrStatement -Dataset out).Trace | Should -Be '(ann, out) . flip# . (owner, src)'
        (Get-MrStore).Update | Should -Be ($before + 1)
        Test-MrTrace | Should -BeTrue
        Remove-MrSecurityRule post
        Test-MrTrace out -WarningAction Ignore | Should -BeFalse
    }

    It 'writes nothing under -WhatIf, past the step limit, or as someone else' {
        Invoke-MrProcess $text -User ann -Function $flip -WhatIf
        Get-ErrorId { Invoke-MrProcess $text -User ann -Function $flip -StepLimit 1 } | Should -Be MrLimitExceeded
        Get-ErrorId { Invoke-MrProcess $text -AsUser bob -User ann -Function $flip } | Should -Be MrAccessDenied
        Get-MrStatement -Dataset out | Should -BeNullOrEmpty
    }
}

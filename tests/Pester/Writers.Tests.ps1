BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'A writer' {
    BeforeEach {
        $store = New-MrStore -InMemory
        $null = New-MrRole staff
        $before = $store.Update
        $rows = ConvertFrom-Line 'Name,Role', 'ann,staff', 'ben,nobody', ',staff', 'cy,', 'ANN,'
    }
    AfterEach { Close-Store }

    It 'makes one update of all its input' {
        $null = 1..50 | ForEach-Object { "u$_" } | New-MrUser
        $store.Update | Should -Be ($before + 1)
    }

    It 'names each bad record, and then writes nothing' {
        $rows | New-MrUser -ErrorAction SilentlyContinue -ErrorVariable failures 3>$null | Should -BeNullOrEmpty
        $failures.FullyQualifiedErrorId -replace ',.*' | Should -Be 'MrNotFound', 'MrInvalidArgument', 'MrAlreadyExists'
        $failures.CategoryInfo.Category | Should -Be 'ObjectNotFound', 'InvalidArgument', 'ResourceExists'
        $failures.TargetObject.Name | Should -Be 'ben', '', 'ANN'
        "$($failures[0])" | Should -Match '2.*ben'
        $store.Update | Should -Be $before
    }

    It 'writes the good records with -SkipInvalid, and no part of a bad one' {
        ($rows | New-MrUser -SkipInvalid -ErrorAction SilentlyContinue).Name | Should -Be 'ann', 'cy'
        (Get-MrUser).Name | Should -Be 'ann', 'cy'
    }

    It 'writes nothing when an error stops it, even with -SkipInvalid' {
        { $rows | New-MrUser -SkipInvalid -ErrorAction Stop } | Should -Throw -ErrorId 'MrNotFound,*'
        $store.Update | Should -Be $before
    }

    It 'writes nothing when a warning stops it' {
        { New-MrSecurityRule r -Right Read -Restriction 'Class nowhere' -WarningAction Stop 3>$null } | Should -Throw
        $store.Update | Should -Be $before
    }

    It 'writes nothing when its source fails half way' {
        { & { 'ann'; throw 'broken' } | New-MrUser } | Should -Throw 'broken'
        $store.Update | Should -Be $before
    }

    It 'has committed everything before its first output' {
        'ann', 'ben', 'cy' | New-MrUser | Select-Object -First 1 | Should -HaveCount 1
        Get-MrUser | Should -HaveCount 3
    }

    It 'runs after Select-Object -First has cut its source short' {
        $null = 'ann', 'ben', 'cy' | Select-Object -First 2 | New-MrUser
        Get-MrUser | Should -HaveCount 2
    }

    It 'feeds another writer, and takes a reader of the same things' {
        'ann', 'ben' | New-MrUser | Grant-MrRole staff
        (Get-MrUser).Role | Should -Be 'staff', 'staff'
        Get-MrUser | Remove-MrUser | Should -BeNullOrEmpty
        Get-MrUser | Should -BeNullOrEmpty
    }

    It 'does nothing with an empty pipeline' {
        Get-ErrorId { @() | New-MrUser } | Should -BeNullOrEmpty
        $store.Update | Should -Be $before
    }

    It 'changes nothing with -WhatIf' {
        $shell = New-Shell "'ann' | New-MrUser -Store `$store -WhatIf; Remove-MrRole staff -Store `$store -WhatIf -PassThru"
        $shell.Invoke() | Should -BeNullOrEmpty
        $shell.HadErrors | Should -BeFalse
        $store.Update | Should -Be $before
    }

    It 'reports bad records with -WhatIf' {
        $shell = New-Shell "'ann', 'ANN' | New-MrUser -Store `$store -WhatIf"
        $null = $shell.Invoke()
        $shell.Streams.Error.FullyQualifiedErrorId | Should -BeLike 'MrAlreadyExists,*'
    }

    It 'makes no update when nothing changes' {
        Set-MrRole staff -ParentRole @()
        $store.Update | Should -Be $before
    }
}

Describe 'Invoke-MrTransaction' {
    BeforeEach {
        $store = New-MrStore -InMemory
        $before = $store.Update
    }
    AfterEach { Close-Store }

    It 'makes one update, sees its own changes, and returns the output' {
        $name = 'ann'
        Invoke-MrTransaction { $null = New-MrRole staff; $null = New-MrUser $name -Role staff -Store $store; (Get-MrUser).Role } | Should -Be 'staff'
        $store.Update | Should -Be ($before + 1)
    }

    It 'rolls back on <_>' -ForEach @(
        { throw 'no' }
        { Write-Error 'no' }
        { Write-Error 'no' -ErrorAction Continue }
        { Get-Item "$TestDrive/missing" }
        { Get-MrUser nobody }
        { New-MrUser ben -NoSuchParameter }
        { $ErrorActionPreference = 'Continue'; $zero = 0; 1 / $zero }
        { New-MrUser ann -ErrorAction SilentlyContinue }
        { New-MrUser ann -ErrorAction Ignore }
        { try { New-MrUser ann } catch { 'caught' } }
        { 'ann', 'ben' | New-MrUser -SkipInvalid 2>$null }
        { try { Invoke-MrTransaction { throw 'inner' } } catch { 'caught' } }
    ) {
        $fault = $_
        { Invoke-MrTransaction { New-MrUser ann; & $fault; New-MrUser cy } } | Should -Throw
        $store.Update | Should -Be $before
        (New-MrUser ann).Name | Should -Be 'ann'
    }

    It 'rolls back when break leaves the block' {
        foreach ($once in 1) { Invoke-MrTransaction { New-MrUser ann; break } }
        Get-MrUser | Should -BeNullOrEmpty
    }

    It 'keeps the id of the error, whatever the caller prefers' {
        $ErrorActionPreference = 'SilentlyContinue'
        Get-ErrorId { Invoke-MrTransaction { New-MrUser ann; New-MrUser ben -Role nobody } } | Should -Be 'MrNotFound'
        Get-MrUser | Should -BeNullOrEmpty
    }

    It 'lets the block probe for something' {
        $null = Invoke-MrTransaction { if (-not (Get-MrUser ann -ErrorAction SilentlyContinue)) { New-MrUser ann } }
        (Get-MrUser).Name | Should -Be 'ann'
    }

    It 'sees the current object of a loop around it' {
        ('ann', 'ben' | ForEach-Object { Invoke-MrTransaction { New-MrUser $_ } }).Name | Should -Be 'ann', 'ben'
    }

    It 'nests' {
        $null = Invoke-MrTransaction { New-MrUser ann; Invoke-MrTransaction { New-MrUser ben } }
        Get-MrUser | Should -HaveCount 2
        $store.Update | Should -Be ($before + 1)
    }

    It 'hides its changes from other runspaces until it ends' {
        $other = New-Shell '@(Get-MrUser -Store $store).Count'
        Invoke-MrTransaction { $null = New-MrUser ann; $other.Invoke() } | Should -Be 0
        $other.Invoke() | Should -Be 1
    }

    It 'changes nothing with -WhatIf' {
        (New-Shell 'Invoke-MrTransaction -Store $store -WhatIf { New-MrUser ann -Store $store }').Invoke() | Should -BeNullOrEmpty
        $store.Update | Should -Be $before
    }
}

Describe 'Long work' {
    BeforeEach { $store = Connect-University }
    AfterEach { Close-Store }

    It 'shows progress, and stops on Ctrl+C with nothing written' {
        $shell = New-Shell 'New-MrUser dana -Store $store'
        # While this transaction is open, the other writer can only wait.
        Invoke-MrTransaction {
            $null = $shell.BeginInvoke()
            while ($shell.Streams.Progress.Count -eq 0 -and $shell.InvocationStateInfo.State -eq 'Running') { Start-Sleep -Milliseconds 20 }
            $shell.Stop()
        }
        $shell.Streams.Progress[0].Activity | Should -Be 'New-MrUser'
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        (New-MrUser dana).Name | Should -Be 'dana'
    }

    It 'rolls back a transaction on Ctrl+C' {
        $shell = New-Shell 'Invoke-MrTransaction -Store $store { New-MrUser dana -Store $store; Write-Information ready; Start-Sleep 60 }'
        $null = $shell.BeginInvoke()
        while ($shell.Streams.Information.Count -eq 0 -and $shell.InvocationStateInfo.State -eq 'Running') { Start-Sleep -Milliseconds 20 }
        $shell.Stop()
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        (New-MrUser dana).Name | Should -Be 'dana'
    }

    It 'computes no more of a stream than is taken' {
        Invoke-MrQuery 'SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r }' -Timeout 60 | Select-Object -First 3 | Should -HaveCount 3
    }
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Stores' {
    BeforeEach {
        Close-Store
        $path = Join-Path $TestDrive "$(New-Guid).mrdb"
    }
    AfterEach { Close-Store }

    It 'are needed' {
        Get-ErrorId { Get-MrUser; } | Should -Be 'MrNoStore'
        Get-ErrorId { Get-MrStore } | Should -Be 'MrNoStore'
        Test-MrStore | Should -BeFalse
    }

    It 'keep what was written, and hold no file after Disconnect-MrStore' -Tag File {
        $store = New-MrStore $path -Namespace https://example.org/x#
        $null = New-MrUser ann
        Disconnect-MrStore
        (Get-ChildItem "$path*").FullName | Should -Be $path
        Get-ErrorId { Get-MrUser -Store $store } | Should -Be 'MrNoStore'
        $again = Connect-MrStore $path
        $again.Path, $again.User, $again.Update, $again.FormatVersion | Should -Be $path, 'owner', 1, 2
        (Get-MrUser).Iri | Should -Be 'https://example.org/x#ann'
    }

    It 'are never overwritten by New-MrStore, nor created by Connect-MrStore' {
        Get-ErrorId { Connect-MrStore $path } | Should -Be 'MrNotFound'
        $path | Should -Not -Exist
        Set-Content $path 'precious'
        Get-ErrorId { New-MrStore $path } | Should -Be 'MrAlreadyExists'
        Get-ErrorId { Connect-MrStore $path } | Should -Be 'MrStoreFormat'
        Get-Content $path | Should -Be 'precious'
    }

    It 'are found from the PowerShell location and its drives' -Tag File {
        Push-Location $TestDrive
        try { (New-MrStore './a [1].mrdb').Path | Should -Be (Join-Path $TestDrive 'a [1].mrdb') } finally { Pop-Location }
        Disconnect-MrStore
        (Connect-MrStore 'TestDrive:/a [1].mrdb').IsConnected | Should -BeTrue
        Get-ErrorId { New-MrStore Env:/store } | Should -Be 'MrInvalidArgument'
    }

    It 'take a path or -InMemory' {
        Get-ErrorId { New-MrStore } | Should -Be 'MrInvalidArgument'
        Get-ErrorId { New-MrStore $path -InMemory } | Should -Be 'MrInvalidArgument'
    }

    It 'can be named in place of the current one' {
        $first = New-MrStore -InMemory
        $second = New-MrStore -InMemory
        $null = New-MrUser ann -Store $first
        Get-MrUser | Should -BeNullOrEmpty
        $first | Disconnect-MrStore
        $first.IsConnected | Should -BeFalse
        Get-MrStore | Should -Be $second
    }

    It 'refuse writes when read-only' {
        New-MrStore $path | Disconnect-MrStore
        $null = Connect-MrStore $path -ReadOnly
        Get-ErrorId { New-MrUser ann } | Should -Be 'MrAccessDenied'
    }

    It 'take writes from parallel runspaces that each connect' -Tag File {
        $null = New-MrStore $path
        1..8 | ForEach-Object -ThrottleLimit 4 -Parallel {
            Import-Module $using:StagedModule
            $null = Connect-MrStore $using:path
            try { $null = New-MrUser "u$_" } finally { Disconnect-MrStore }
        }
        (Get-MrUser).Name | Sort-Object | Should -Be (1..8).ForEach({ "u$_" })
    }

    It 'give MrBusy to a writer that waits past -BusyTimeout' {
        $first = New-MrStore $path
        $second = Connect-MrStore $path
        Set-MrStore -Store $second -BusyTimeout ([timespan]::FromMilliseconds(50))
        Get-ErrorId { Invoke-MrTransaction -Store $first { New-MrUser ann -Store $second } } | Should -Be 'MrBusy'
        (New-MrUser ann -Store $second).Name | Should -Be 'ann'
        Disconnect-MrStore -Store $first
    }

    It 'unload datasets' {
        $store = New-MrStore $path
        $null = Invoke-MrUpdate 'INSERT DATA { GRAPH :a { :s :p 1 } GRAPH :b { :s :p 2 } }'
        Set-MrStore -Unload a -UnloadAfter 3600
        $store.Loaded | Should -Be b
        Get-MrStatement a | Should -HaveCount 1
        $store.Loaded | Should -Be a, b
    }

    It 'can be tested by path' {
        Test-MrStore $path -WarningAction SilentlyContinue | Should -BeFalse
        New-MrStore $path | Disconnect-MrStore
        Test-MrStore $path | Should -BeTrue
        Test-MrStore | Should -BeFalse
    }
}

Describe 'Prefixes' {
    BeforeEach { $null = Connect-University }
    AfterEach { Close-Store }

    It 'are set, listed and removed' {
        Set-MrPrefix uni: $Ex | Should -BeNullOrEmpty
        (Get-MrPrefix -Namespace $Ex).Name | Should -Be 'ex', 'uni'
        Get-MrStatement -Subject uni:kim | Should -Not -BeNullOrEmpty
        Get-MrPrefix un* | Remove-MrPrefix
        Get-ErrorId { Get-MrStatement -Subject uni:kim } | Should -Be 'MrUnknownPrefix'
        Get-ErrorId { Get-MrPrefix uni } | Should -Be 'MrNotFound'
    }

    It 'change no rule' {
        Set-MrPrefix ex https://example.org/other#
        (Get-MrSecurityRule no-grades).Restriction.Property | Should -Be "${Ex}grade"
    }
}

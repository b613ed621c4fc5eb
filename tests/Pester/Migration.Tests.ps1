BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/../Compatibility/Describe.ps1"
    $fixtures = "$PSScriptRoot/../Compatibility"
}

Describe 'A store of format 1' {
    BeforeEach {
        $folder = (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory).FullName
        $path = Join-Path $folder old.mrdb
        Copy-Item "$fixtures/format-1/store.mrdb" $path
        $hash = (Get-FileHash $path).Hash
        $kept = Get-Content "$fixtures/format-1/store.txt"
    }
    AfterEach { Close-Store }

    It 'is read whole under -ReadOnly, and stays as it is' {
        $store = Connect-MrStore $path -ReadOnly -WarningVariable warnings
        $store.FormatVersion | Should -Be 1
        $warnings | Should -BeNullOrEmpty
        $lines = Get-StoreLine
        $kept | Where-Object { $_ -cnotin $lines } | Should -BeNullOrEmpty
        Disconnect-MrStore
        (Get-FileHash $path).Hash | Should -Be $hash
        (Get-ChildItem $folder).Name | Should -Be old.mrdb
    }

    It 'is not migrated by a test, which says that it has no checksums' {
        Test-MrStore $path -Full -WarningVariable warnings -WarningAction SilentlyContinue | Should -BeTrue
        "$warnings" | Should -BeLike '*no checksums*'
        (Get-FileHash $path).Hash | Should -Be $hash
    }

    It 'is migrated once, with a backup that the warning names' {
        $store = Connect-MrStore $path -WarningVariable warnings -WarningAction SilentlyContinue
        $store.FormatVersion | Should -Be 2
        "$warnings" | Should -BeLike '*old.mrdb.format-1.bak*'
        Test-MrStore -Full | Should -BeTrue
        Disconnect-MrStore
        $null = Connect-MrStore $path -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
        Disconnect-MrStore
        (Get-ChildItem $folder).Name | Should -Be old.mrdb, old.mrdb.format-1.bak

        (Connect-MrStore "$path.format-1.bak" -ReadOnly).FormatVersion | Should -Be 1
        $lines = Get-StoreLine
        $kept | Where-Object { $_ -cnotin $lines } | Should -BeNullOrEmpty
    }

    It 'does not replace a file that has the name of its backup' {
        Set-Content "$path.format-1.bak" mine
        $null = Connect-MrStore $path -WarningAction Ignore
        Get-Content "$path.format-1.bak" | Should -Be mine
        Test-MrStore "$path.format-1.2.bak" | Should -BeTrue
    }

    It 'is followed by a reader while another connection migrates it and revokes a right' {
        $reader = Connect-MrStore $path -ReadOnly
        try {
            Get-MrStatement -AsUser alice -Store $reader | Should -Not -BeNullOrEmpty
            $null = Connect-MrStore $path -WarningAction Ignore
            $null = New-MrSecurityRule nothing -Effect Deny -Right Read -Restriction Repository -User alice
            Get-MrStatement -AsUser alice -Store $reader | Should -BeNullOrEmpty
            $reader.FormatVersion | Should -Be 2
        }
        finally { Disconnect-MrStore -Store $reader }
    }

    It 'gives a branch under -ReadOnly that ends at the version' {
        $null = Connect-MrStore $path -ReadOnly
        $then = Get-MrStatement -At first | ForEach-Object { "$($_.Dataset) $_" } | Sort-Object
        $null = Copy-MrStore "$folder/branch.mrdb" -At first
        Disconnect-MrStore
        $null = Connect-MrStore "$folder/branch.mrdb"
        Get-MrStatement | ForEach-Object { "$($_.Dataset) $_" } | Sort-Object | Should -Be $then
    }

    It 'is refused and left alone when a rule in it is damaged' {
        $text = [Text.Encoding]::Latin1.GetString([IO.File]::ReadAllBytes($path))
        [IO.File]::WriteAllBytes($path, [Text.Encoding]::Latin1.GetBytes($text.Replace('"effect":"Deny"', '"effact":"Deny"')))
        $damaged = (Get-FileHash $path).Hash
        { Connect-MrStore $path } | Should -Throw -ErrorId 'MrStoreFormat,*'
        (Get-FileHash $path).Hash | Should -Be $damaged
        (Get-ChildItem $folder).Name | Should -Be old.mrdb
    }
}

Describe 'A store of format 1 whose history was merged and cleared' {
    AfterEach { Close-Store }

    It 'has the same past <Name>' -ForEach @{ Name = 'under -ReadOnly'; ReadOnly = $true }, @{ Name = 'once migrated'; ReadOnly = $false } {
        Copy-Item "$fixtures/history-1/store.mrdb" "$TestDrive/$ReadOnly.mrdb"
        $null = Connect-MrStore "$TestDrive/$ReadOnly.mrdb" -ReadOnly:$ReadOnly -WarningAction Ignore
        Get-HistoryLine | Should -Be (Get-Content "$fixtures/history-1/history.txt")
    }
}

Describe 'Test-MrStore -Full' {
    AfterEach { Close-Store }

    It 'finds damage in the past that opening the store does not meet' {
        $path = "$TestDrive/damaged.mrdb"
        $null = New-MrStore $path
        $null = New-MrUser long-gone
        Remove-MrUser long-gone
        Test-MrStore -Full | Should -BeTrue
        Disconnect-MrStore
        $text = [Text.Encoding]::Latin1.GetString([IO.File]::ReadAllBytes($path))
        [IO.File]::WriteAllBytes($path, [Text.Encoding]::Latin1.GetBytes($text.Replace('"long-gone"', '"long-gond"')))

        Test-MrStore $path | Should -BeTrue
        Test-MrStore $path -Full -WarningVariable warnings -WarningAction SilentlyContinue | Should -BeFalse
        "$warnings" | Should -BeLike '*checksum*'
        $null = Connect-MrStore $path
        Test-MrStore -Full -WarningAction Ignore | Should -BeFalse
    }
}

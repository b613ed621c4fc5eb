# What everyday handling of a store's files must not spoil.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-Folder { (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory).FullName }
}

Describe 'A process that does not disconnect' {
    It 'leaves one whole file when it <How>' -ForEach @(
        @{ How = 'reaches its end'; Last = '' }
        @{ How = 'calls exit'; Last = 'exit' }
        @{ How = 'throws'; Last = 'throw' }
        @{ How = 'gets SIGTERM'; Last = '/bin/sh -c "kill -TERM $PID"; Start-Sleep 60; New-MrUser late' }
    ) {
        if ($How -eq 'gets SIGTERM') { Skip-OnWindows 'Windows has no SIGTERM' }
        $folder = New-Folder
        Set-Content "$TestDrive/end.ps1" @(
            "Import-Module '$StagedModule'; New-MrStore '$folder/s.mrdb'; New-MrUser kim; Start-MrEndpoint -Port 0"
            $Last
        )
        $null = Get-ErrorRecord { Invoke-PowerShell -File "$TestDrive/end.ps1" }

        (Get-ChildItem $folder).Name | Should -Be s.mrdb
        $null = Connect-MrStore "$folder/s.mrdb"
        (Get-MrUser).Name | Should -Be kim
        Disconnect-MrStore
    }
}

Describe '<Command>' -ForEach @(
    @{ Command = 'Export-MrDataset'; More = @{ Format = 'Turtle' } }
    @{ Command = 'Export-MrHistory'; More = @{ Format = 'Turtle' } }
    @{ Command = 'Export-MrProvenance'; More = @{ Format = 'Turtle' } }
    @{ Command = 'Export-MrOntology'; More = @{ Format = 'Turtle'; Dataset = 'd' } }
    @{ Command = 'Export-MrConfiguration'; More = @{} }
    @{ Command = 'Export-MrReport'; More = @{} }
) {
    BeforeAll {
        $folder = New-Folder
        $null = New-MrStore "$folder/open.mrdb"
        $null = New-MrDataset d
        Add-MrStatement d a p b
    }
    AfterAll { Close-Store }

    It 'replaces no store, by any name' {
        $odd = $IsWindows ? '50% #1.ttl' : '50% #1?.ttl'
        Copy-MrStore "$folder/$odd"
        $null = New-Item "$folder/hard" -ItemType HardLink -Target "$folder/open.mrdb"

        foreach ($name in 'open.mrdb', 'open.mrdb-wal', 'open.mrdb-shm', $odd, 'hard') {
            Get-ErrorRecord { & $Command -Path "$folder/$name" @More } | Should -Match 'is a store' -Because $name
        }
        Test-MrStore "$folder/$odd" | Should -BeTrue
        Get-MrStatement d | Should -HaveCount 1
    }

    It 'replaces no store through a symbolic link' {
        Skip-UnderWine 'Wine makes no symbolic links'
        $null = New-Item "$folder/soft" -ItemType SymbolicLink -Target "$folder/open.mrdb"
        $null = New-Item "$folder/log" -ItemType SymbolicLink -Target "$folder/open.mrdb-wal"
        $null = New-Item "$folder/via" -ItemType SymbolicLink -Target $folder

        foreach ($name in 'soft', 'log', 'via/open.mrdb') {
            Get-ErrorRecord { & $Command -Path "$folder/$name" @More } | Should -Match 'is a store' -Because $name
        }
        Get-MrStatement d | Should -HaveCount 1
    }

    It "keeps its target's permissions and the link to it" {
        Skip-OnWindows 'Windows has no Unix file modes; Windows.Tests.ps1 tests the ACL'
        Set-Content "$folder/private" 'An earlier export, which is long enough to be looked at.'
        [IO.File]::SetUnixFileMode("$folder/private", 'UserRead, UserWrite')
        $null = New-Item "$folder/link" -ItemType SymbolicLink -Target "$folder/private"

        & $Command -Path "$folder/link" @More 3>$null

        [IO.File]::GetUnixFileMode("$folder/private") | Should -Be 'UserWrite, UserRead'
        (Get-Item "$folder/link").LinkType | Should -Be SymbolicLink
        [IO.File]::ReadAllText("$folder/private") | Should -Not -Match 'earlier export'
    }
}

Describe 'YAML aliases' {
    BeforeEach { $null = New-MrStore -InMemory }
    AfterEach { Close-Store }

    It 'may repeat a list' {
        Set-Content "$TestDrive/a.yaml" 'format: 1', 'roles: { r: {} }', 'users: { a: { roles: &x [r] }, b: { roles: *x } }'
        $null = Import-MrConfiguration "$TestDrive/a.yaml"
        (Get-MrUser b).Role | Should -Be r
    }

    It 'may not <What>' -ForEach @(
        @{ What = 'hold themselves'; Id = 'MrSyntaxError'; Lines = 'x: &a [*a]', '*a : y' }
        @{ What = 'hold each other'; Id = 'MrSyntaxError'; Lines = 'x: &a [*b]', 'y: &b [*a]', '*b : z' }
        @{
            What  = 'multiply'; Id = 'MrLimitExceeded'
            Lines = @('a0: &a0 x') + (1..10 | ForEach-Object { "a${_}: &a$_ [$("*a$($_ - 1), " * 10)]" }) + '*a10 : y'
        }
        @{
            What  = 'nest without end'; Id = 'MrLimitExceeded'
            Lines = @('a0: &a0 x') + (1..30 | ForEach-Object { "a${_}: &a$_ [*a$($_ - 1)]" }) + '*a30 : y'
        }
    ) {
        Set-Content "$TestDrive/a.yaml" (@('format: 1') + $Lines)
        Get-ErrorId { Import-MrConfiguration "$TestDrive/a.yaml" } | Should -Be $Id
    }
}

Describe 'An open store' {
    BeforeAll {
        # Get-FileHash cannot open a file that is open for writing on Windows, and Get-Content can.
        function Read-StoreFile { $null = Get-Content "$folder/*" -AsByteStream -TotalCount 1 }

        function Invoke-Elsewhere([string] $Script) {
            Invoke-PowerShell -Command "Import-Module '$StagedModule'; `$null = Connect-MrStore '$folder/s.mrdb'; $Script"
        }
    }
    BeforeEach {
        $folder = New-Folder
        $null = New-MrStore "$folder/s.mrdb"
        $null = New-MrDataset d
    }
    AfterEach { Close-Store }

    It 'sees and keeps every write after this shell has read its files' -Skip:$IsMacOS {
        Read-StoreFile
        Invoke-Elsewhere '$null = New-MrUser first'
        Invoke-Elsewhere '$null = New-MrUser second'
        (Get-MrUser).Name | Should -Be first, second

        $null = New-MrUser third
        Disconnect-MrStore
        (Get-ChildItem $folder).Name | Should -Be s.mrdb
        Invoke-Elsewhere '(Get-MrUser).Name' | Should -Be first, second, third
    }

    It 'keeps other writers out of a transaction that reads its files' -Skip:$IsMacOS {
        Invoke-MrTransaction {
            $null = New-MrUser inside
            Read-StoreFile
            Invoke-Elsewhere 'Set-MrStore -BusyTimeout 00:00:00.2; try { New-MrUser other -ErrorAction Stop } catch { $_.Exception.Id }'
        } | Should -Be MrBusy
        Invoke-Elsewhere '$null = New-MrUser later; (Get-MrUser).Name' | Should -Be inside, later
    }

    It 'refuses reads and writes once it is <How>' -ForEach @(
        @{ How = 'moved'; Change = { Move-Item "$folder/s.mrdb" "$folder/t.mrdb" } }
        @{ How = 'deleted'; Change = { Remove-Item "$folder/s.mrdb" } }
        @{ How = 'replaced'; Change = { Copy-MrStore "$folder/t.mrdb"; Move-Item "$folder/t.mrdb" "$folder/s.mrdb" -Force } }
    ) {
        Skip-OnWindows 'Windows keeps an open store in place, as Windows.Tests.ps1 tests'
        . $Change
        Get-ErrorRecord { Get-MrDataset } | Should -Match 'moved, replaced or deleted'
        Get-ErrorId { New-MrUser kim } | Should -Be MrNoStore
    }

    It 'goes on when it is moved back' {
        Skip-OnWindows 'Windows keeps an open store in place, as Windows.Tests.ps1 tests'
        Move-Item "$folder/s.mrdb" "$folder/t.mrdb"
        Get-ErrorId { Get-MrDataset } | Should -Be MrNoStore
        Move-Item "$folder/t.mrdb" "$folder/s.mrdb"
        (Get-MrDataset).Name | Should -Be d
    }
}

Describe 'A store whose files change under an open connection' -Skip:$IsMacOS {
    BeforeEach {
        Skip-OnWindows 'Windows does not let the files of an open store be moved, replaced or deleted'
        $folder = New-Folder
        $path = "$folder/s.mrdb"
        $null = New-MrStore $path
        $null = New-MrUser early
        $null = Copy-MrStore "$folder/backup.mrdb"
        $null = New-MrUser late
    }
    AfterEach { Close-Store }

    It 'has its last updates under its new name' {
        Move-Item $path "$folder/t.mrdb"
        $null = Connect-MrStore "$folder/t.mrdb"
        (Get-MrUser).Name | Should -Be early, late
    }

    It 'leaves whole the backup that is <How> in its place' -ForEach @(
        @{ How = 'moved'; Change = { Move-Item "$folder/backup.mrdb" $path -Force } }
        @{ How = 'copied'; Change = { cp "$folder/backup.mrdb" $path } }
    ) {
        . $Change
        Get-ErrorId { Get-MrUser } | Should -Be MrNoStore
        Get-ErrorId { New-MrUser kim } | Should -Be MrNoStore
        $null = Connect-MrStore $path
        (Get-MrUser).Name | Should -Be early
        Test-MrStore -Full | Should -BeTrue
    }

    It 'takes no write once its log is deleted, and keeps those before' {
        Remove-Item "$path-wal", "$path-shm"
        Get-ErrorId { New-MrUser kim } | Should -Be MrNoStore
        $null = Connect-MrStore $path
        (Get-MrUser).Name | Should -Be early, late
    }

    It 'is not opened under a second name, which would have a log of its own' {
        $null = New-Item "$folder/hard.mrdb" -ItemType HardLink -Target $path
        Get-ErrorId { Connect-MrStore "$folder/hard.mrdb" } | Should -Be MrBusy
    }

    It 'is not copied to a path that has the log of another' {
        Copy-Item "$path-wal" "$folder/copy.mrdb-wal"
        Get-ErrorId { Copy-MrStore "$folder/copy.mrdb" } | Should -Be MrAlreadyExists
    }

    It 'is what a backup holds, when the link that it was opened by leads elsewhere' {
        Disconnect-MrStore
        $null = New-Item "$folder/link" -ItemType SymbolicLink -Target $path
        $null = Connect-MrStore "$folder/link"
        $null = New-Item "$folder/link" -ItemType SymbolicLink -Target "$folder/backup.mrdb" -Force
        $null = Copy-MrStore "$folder/copy.mrdb"
        Disconnect-MrStore
        $null = Connect-MrStore "$folder/copy.mrdb"
        (Get-MrUser).Name | Should -Be early, late
    }
}

Describe 'Remove-Module' {
    It 'closes the current store, which Import-Module -Force does not' {
        $folder = New-Folder
        Set-Content "$TestDrive/remove.ps1" @"
Import-Module '$StagedModule'
`$store = New-MrStore '$folder/s.mrdb'
Import-Module '$StagedModule' -Force
(New-MrUser kim).Name
Get-Module MetaReasons | Remove-Module
`$store.IsConnected
(Get-ChildItem '$folder').Name
"@
        Invoke-PowerShell -File "$TestDrive/remove.ps1" | Should -Be kim, False, s.mrdb
    }
}

Describe 'Under a heap of 1 GB' {
    It 'a closure that would not fit is refused, and the store stays usable' {
        $links = 1..18000 | ForEach-Object { "<urn:n$_> <urn:p> <urn:n$($_ + 1)> ." }
        Set-Content "$TestDrive/chain.ttl" (@('<urn:p> a <http://www.w3.org/2002/07/owl#TransitiveProperty> .') + $links)
        Set-Content "$TestDrive/chain.ps1" @"
Import-Module '$StagedModule'
`$null = New-MrStore -InMemory
`$null = Import-MrDataset '$TestDrive/chain.ttl'
try { Invoke-MrMaterialization -ErrorAction Stop } catch { `$_.FullyQualifiedErrorId.Split(',')[0] }
@(Get-MrStatement chain -Origin Asserted).Count
"@
        $env:DOTNET_GCHeapHardLimit = '0x40000000'
        try { Invoke-PowerShell -File "$TestDrive/chain.ps1" | Should -Be MrLimitExceeded, 18001 }
        finally { $env:DOTNET_GCHeapHardLimit = $null }
    }
}

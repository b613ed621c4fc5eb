# What holds on Windows only. Elsewhere this file has no tests; the Wine task runs them.
if (-not $IsWindows) { return }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $everyone = [Security.Principal.SecurityIdentifier]::new('S-1-1-0')
    $me = [Security.Principal.WindowsIdentity]::GetCurrent().User

    # The accounts that a file's ACL lets in. Wine adds SYSTEM to every ACL.
    function Get-AllowedAccount([string] $Path) {
        $acl = [IO.FileSystemAclExtensions]::GetAccessControl([IO.FileInfo] $Path, 'Access')
        $acl.GetAccessRules($true, $true, [Security.Principal.SecurityIdentifier]) |
            Where-Object { $_.AccessControlType -eq 'Allow' -and $_.IdentityReference -ne 'S-1-5-18' } |
            ForEach-Object { $_.IdentityReference.Value } | Sort-Object -Unique
    }

    # Makes an ACL let this account do everything, and the others read.
    function Set-Reader($Acl, [Security.Principal.SecurityIdentifier[]] $Reader, [string] $Inheritance) {
        $rules = @("(A;$Inheritance;FA;;;$me)") + $Reader.ForEach({ "(A;$Inheritance;FRFX;;;$_)" })
        $Acl.SetSecurityDescriptorSddlForm("D:P$(-join $rules)", 'Access')
        $Acl
    }
}

Describe 'On Windows' {
    BeforeEach {
        # Wine sets an ACL only when it makes the file or folder.
        $public = Set-Reader ([Security.AccessControl.DirectorySecurity]::new()) $everyone OICI
        $folder = [IO.FileSystemAclExtensions]::CreateDirectory($public, "$TestDrive/$(New-Guid)").FullName
        $null = New-MrStore "$folder/s.mrdb"
        $null = New-MrDataset d
        Add-MrStatement d a p b
    }
    AfterEach { Close-Store }

    It 'an open store cannot be <How>, and goes on' -ForEach @(
        @{ How = 'moved'; Change = { [IO.File]::Move("$folder/s.mrdb", "$folder/u.mrdb") } }
        @{ How = 'deleted'; Change = { [IO.File]::Delete("$folder/s.mrdb") } }
        @{ How = 'replaced'; Change = { [IO.File]::Move("$folder/t.mrdb", "$folder/s.mrdb", $true) } }
    ) {
        Copy-MrStore "$folder/t.mrdb"
        $Change | Should -Throw
        (New-MrUser kim).Name | Should -Be kim
        Disconnect-MrStore
        $Change | Should -Not -Throw
    }

    It 'an export replaces no store, in whatever case it is named' {
        foreach ($name in 'S.MRDB', 'S.MRDB-WAL', 's.mrdb.') {
            Get-ErrorRecord { Export-MrDataset "$folder/$name" -Format Turtle } |
                Should -Match 'is a store' -Because $name
        }
    }

    It 'an export keeps the ACL of a <Kind> target' -ForEach @(@{ Kind = 'private' }, @{ Kind = 'shared' }) {
        $readers = @(if ($Kind -eq 'shared') { $everyone })
        $acl = Set-Reader ([Security.AccessControl.FileSecurity]::new()) $readers
        [IO.FileSystemAclExtensions]::Create("$folder/d.ttl", 'CreateNew', 'Write', 'None', 1, 'None', $acl).Dispose()
        Export-MrDataset "$folder/new.ttl"
        Get-AllowedAccount "$folder/new.ttl" | Should -Contain $everyone.Value

        Export-MrDataset "$folder/d.ttl"

        Get-AllowedAccount "$folder/d.ttl" | Should -Be (($readers + $me).Value | Sort-Object)
        Get-Content "$folder/d.ttl" -Raw | Should -Be (Get-Content "$folder/new.ttl" -Raw)
    }

    It 'an export leaves a target that another program has open as it was' {
        Set-Content "$folder/d.ttl" 'An earlier export'
        $file = [IO.File]::OpenRead("$folder/d.ttl")
        try { $problem = Get-ErrorRecord { Export-MrDataset "$folder/d.ttl" } } finally { $file.Dispose() }

        $problem.FullyQualifiedErrorId | Should -BeLike 'MrInvalidArgument,*'
        Get-Content "$folder/d.ttl" | Should -Be 'An earlier export'
        (Get-ChildItem $folder -Force).Name -like '.*.tmp' | Should -BeNullOrEmpty
    }

    It '<Command> reads a file with Windows line ends that an editor has open' -ForEach @(
        @{ Command = 'Import-MrDataset'; File = 'a.ttl'; Lines = '<urn:a> <urn:p>', '<urn:b> .' }
        @{ Command = 'Import-MrConfiguration'; File = 'a.yaml'; Lines = 'format: 1', 'roles: { r: {} }' }
        @{ Command = 'Invoke-MrQuery'; File = 'a.rq'; Lines = '# All', 'ASK { ?s ?p ?o }' }
    ) {
        Set-Content "$folder/$File" $Lines
        $editor = [IO.File]::Open("$folder/$File", 'Open', 'ReadWrite', 'Read')
        try { & $Command -Path "$folder/$File" -ErrorAction Stop | Should -Not -BeNullOrEmpty }
        finally { $editor.Dispose() }
    }

    It '<Command> writes the line ends that it writes elsewhere' -ForEach @(
        @{ Command = 'Export-MrConfiguration'; File = 'a.yaml' }
        @{ Command = 'Export-MrReport'; File = 'a.html' }
        foreach ($ending in 'ttl', 'nt', 'nq', 'trig', 'rdf', 'jsonld') {
            @{ Command = 'Export-MrDataset'; File = "a.$ending" }
        }
    ) {
        & $Command -Path "$folder/$File" -ErrorAction Stop
        Get-Content "$folder/$File" -Raw | Should -Match '\A[^\r]+\z'
    }

    It 'a relative IRI is resolved against a path with a drive letter' {
        Set-Content "$folder/a b.ttl" '<#x> <urn:p> <urn:o> .'
        $null = Import-MrDataset "$folder\a b.ttl" -Name relative
        "$((Get-MrStatement relative -Origin Asserted).Subject)" | Should -Match '^file:///[A-Z]:/[^\\]+/a%20b\.ttl#x$'
    }

    It 'a store may have a name outside ASCII, and a path of over 260 characters' {
        $deep = [IO.Directory]::CreateDirectory("$folder\$('a' * 120)\$('b' * 120)").FullName
        Disconnect-MrStore
        $null = New-MrStore "$deep\Größe 大.mrdb" -ErrorAction Stop
        $null = New-MrUser kim
        Copy-MrStore "$deep\copy.mrdb" -ErrorAction Stop
        Get-ErrorRecord { Export-MrConfiguration "$deep\copy.mrdb" } | Should -Match 'is a store'
        Disconnect-MrStore
        (Connect-MrStore "$deep\copy.mrdb").Path | Should -Be "$deep\copy.mrdb"
        (Get-MrUser).Name | Should -Be kim
    }
}

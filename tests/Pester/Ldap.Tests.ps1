BeforeDiscovery {
    $hasSlapd = (Test-Path /usr/sbin/slapd) -and (Get-Command ldapmodify, openssl -ErrorAction Ignore).Name.Count -ge 2
    $hasSamba = $hasSlapd -and (Test-Path /usr/sbin/samba, /usr/share/samba/setup) -notcontains $false -and [Environment]::IsPrivilegedProcess
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/DirectoryServers.ps1"

    function Edit-Directory([string] $Changes) {
        $null = $Changes | ldapmodify -x -a -H "ldap://$($from.Server)" -D $admin.UserName -w $admin.GetNetworkCredential().Password
        if ($LASTEXITCODE) { throw 'ldapmodify failed.' }
    }
    function Get-Plan { $input | ForEach-Object { "$($_.Action) $($_.Name)" } | Sort-Object }
}

Describe 'A sync from slapd' -Skip:(-not $hasSlapd) {
    BeforeAll {
        function Format-Person([string] $Name) { "dn: uid=$Name,dc=corp`nobjectClass: inetOrgPerson`nuid: $Name`ncn: $Name`nsn: $Name`n" }
        function Format-Group([string] $Name, [string[]] $Members) {
            "dn: cn=$($Name -replace ',', '\,'),dc=corp`nobjectClass: groupOfNames`ncn: $Name`n$($Members | Join-String { "member: $_,dc=corp`n" })"
        }
        $entries = @(
            "dn: dc=corp`nobjectClass: dcObject`nobjectClass: organization`no: corp`n"
            "dn: cn=reader,dc=corp`nobjectClass: organizationalRole`nobjectClass: simpleSecurityObject`ncn: reader`nuserPassword: reads`n"
            1..1200 | ForEach-Object { Format-Person "u$_" }
            Format-Group 'Pay, Zürich' 'uid=u1', 'uid=u2', 'cn=Fin'
            Format-Group Fin 'cn=Pay\, Zürich', 'uid=u3'
            Format-Group All (1..1200).ForEach({ "uid=u$_" })
            "dn: cn=unix,dc=corp`nobjectClass: posixGroup`ncn: unix`ngidNumber: 50`nmemberUid: u4`n"
            "dn: uid=old,dc=corp`nobjectClass: account`nobjectClass: posixAccount`nobjectClass: shadowAccount`nuid: old`ncn: old`nuidNumber: 7`ngidNumber: 50`nhomeDirectory: /`nshadowExpire: 15000`n"
        )
        $slapd = Start-Slapd "$TestDrive/slapd" ($entries -join "`n")
        $admin = New-Login 'cn=admin,dc=corp' secret
        $from = @{ Server = "127.0.0.1:$($slapd.Port)"; SearchBase = 'dc=corp'; Credential = New-Login 'cn=reader,dc=corp' reads }
    }
    BeforeEach { $null = New-MrStore -InMemory }
    AfterEach { Close-Store }
    AfterAll { $slapd.Process | Stop-Process }

    It 'reads every page, and follows a joiner, a mover, a renaming and a leaver' {
        $null = New-MrRole finance
        $map = @{ RoleMap = @{ Fin = 'finance' }; ErrorAction = 'Stop' }
        $null = Sync-MrDirectory @from @map
        Get-MrUser -Role All | Should -HaveCount 1200
        (Get-MrUser -Role finance).Name | Should -Be u1, u2, u3
        Get-MrUser -Role unix | ForEach-Object { "$_ $($_.Enabled)" } | Should -Be 'old False', 'u4 True'
        Sync-MrDirectory @from @map | Should -BeNullOrEmpty

        Edit-Directory @"
$(Format-Person joiner)
dn: cn=Fin,dc=corp
changetype: modify
delete: member
member: uid=u3,dc=corp
-
add: member
member: uid=joiner,dc=corp

dn: uid=u9,dc=corp
changetype: modrdn
newrdn: uid=nine
deleteoldrdn: 1

dn: cn=All,dc=corp
changetype: modify
add: member
member: uid=nine,dc=corp

dn: uid=u2,dc=corp
changetype: delete
"@
        Sync-MrDirectory @from @map | Get-Plan | Should -Be 'Changed u3', 'Created joiner', 'Disabled u2', 'Renamed nine'
        (Get-MrUser -Role finance).Name | Should -Be joiner, u1
    }

    It 'picks users with -Filter, below the default base' {
        $null = Sync-MrDirectory -Server $from.Server -Credential $from.Credential -Filter 'uid=u119*'
        Get-MrUser | Should -HaveCount 11
    }

    It 'changes nothing when <Case>' -ForEach @(
        @{ Case = 'the server cuts the search short'; Id = 'MrLimitExceeded'; Change = { $_.Remove('Credential'); $_.Force = $true } }
        @{ Case = 'the password is wrong'; Id = 'MrAuthenticationFailed'; Change = { $_.Credential = New-Login 'cn=reader,dc=corp' wrong } }
        @{ Case = 'the password is empty'; Id = 'MrInvalidArgument'; Change = { $_.Credential = [pscredential]::new('cn=reader,dc=corp', [securestring]::new()) } }
        @{ Case = 'the base is missing'; Id = 'MrNotFound'; Change = { $_.SearchBase = 'ou=none,dc=corp' } }
        @{ Case = 'the filter would break out'; Id = 'MrInvalidArgument'; Change = { $_.Filter = '(uid=u1))(|(cn=*)' } }
        @{ Case = 'the certificate is not trusted'; Id = 'MrInvalidArgument'; Change = { $_.Server = "ldaps://127.0.0.1:$($slapd.TlsPort)" } }
    ) {
        $arguments = $from.Clone()
        $arguments | ForEach-Object $Change
        Get-ErrorId { Sync-MrDirectory @arguments } | Should -Be $Id
        Get-MrUser | Should -BeNullOrEmpty
    }

    It 'goes over TLS to a server whose certificate is trusted' {
        Set-Content "$TestDrive/tls.ps1" @"
Import-Module '$StagedModule'
`$null = New-MrStore -InMemory
`$login = [pscredential]::new('cn=reader,dc=corp', (ConvertTo-SecureString reads -AsPlainText))
`$null = Sync-MrDirectory -Server ldaps://127.0.0.1:$($slapd.TlsPort) -Credential `$login -Filter uid=u1
(Get-MrUser).Name
"@
        $env:LDAPTLS_CACERT = $slapd.Certificate
        try { Invoke-PowerShell -File "$TestDrive/tls.ps1" | Should -Be u1 } finally { $env:LDAPTLS_CACERT = $null }
    }
}

Describe 'A sync from Samba' -Skip:(-not $hasSamba) {
    BeforeAll {
        $admin = New-Login Administrator@corp.example 'Not-4-real-use'
        $samba = Start-Samba "$TestDrive/samba" 'Not-4-real-use'
        $from = @{ Server = '127.0.0.1'; Credential = $admin; ErrorAction = 'Stop' }
        $null = New-MrStore -InMemory
    }
    AfterAll { Close-Store; $samba.Process | Stop-Process }

    It 'follows Active Directory with its primary groups, flags and expiries' {
        $base = 'CN=Users,DC=corp,DC=example'
        function Format-Person([string] $Name, [string] $Account, [string] $More = 'userAccountControl: 544') { "dn: CN=$Name,$base`nobjectClass: user`nsAMAccountName: $Account`n$More`n" }
        Edit-Directory (@(
                1..520 | ForEach-Object { Format-Person "u$_" "u$_" }
                Format-Person 'Lee\, Kim' kim
                Format-Person Sam sam "userAccountControl: 544`naccountExpires: 131000000000000000"
                "dn: CN=Pay,$base`nobjectClass: group`nsAMAccountName: Pay`nmember: CN=Lee\, Kim,$base`nmember: CN=u1,$base`n"
                "dn: CN=Fin,$base`nobjectClass: group`nsAMAccountName: Fin`nmember: CN=Pay,$base`n"
            ) -join "`n")
        $null = Sync-MrDirectory @from
        (Get-MrUser -Role Fin).Name | Should -Be kim, u1
        Get-MrUser u* -Role 'Domain Users' | Should -HaveCount 520
        (Get-MrUser sam, Guest, kim).Enabled | Should -Be $false, $false, $true
        Get-MrUser 'dc*' | Should -BeNullOrEmpty
        Sync-MrDirectory @from | Should -BeNullOrEmpty

        Edit-Directory @"
$(Format-Person joiner joiner)
dn: CN=Pay,$base
changetype: modify
delete: member
member: CN=u1,$base

dn: CN=Lee\, Kim,$base
changetype: modify
replace: sAMAccountName
sAMAccountName: kim.lee

dn: CN=u2,$base
changetype: delete

dn: CN=u3,$base
changetype: modify
replace: userAccountControl
userAccountControl: 546
"@
        Sync-MrDirectory @from | Get-Plan | Should -Be 'Changed u1', 'Created joiner', 'Disabled u2', 'Disabled u3', 'Renamed kim.lee'
    }
}

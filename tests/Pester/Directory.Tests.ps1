BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-Dn([string] $Name) { "CN=$($Name -replace ',', '\,'),OU=Groups,DC=corp" }
    function Get-Guid([string] $Seed) { [guid]::new([Security.Cryptography.MD5]::HashData([Text.Encoding]::UTF8.GetBytes($Seed))) }

    function New-Group([string] $Name, [string[]] $In = @(), [string] $Id = $Name) {
        [pscustomobject] @{ ObjectClass = 'group'; Name = $Name; DistinguishedName = Get-Dn $Name; ObjectGUID = Get-Guid "g $Id"; MemberOf = @($In.ForEach({ Get-Dn $_ })) }
    }

    function New-Person([string] $Name, [string[]] $In = @(), [string] $Id = $Name, [hashtable] $With = @{}) {
        $record = @{ ObjectClass = 'user'; Name = "$Name's full name"; SamAccountName = $Name; ObjectGUID = Get-Guid $Id; Enabled = $true; MemberOf = @($In.ForEach({ Get-Dn $_ })) }
        $With.GetEnumerator() | ForEach-Object { $record[$_.Key] = $_.Value }
        [pscustomobject] $record
    }

    # Nine more users, so that one leaver is less than a fifth.
    function Sync-Corp([object[]] $Records) { @($Records) + (1..9 | ForEach-Object { New-Person "extra$_" }) | Sync-MrDirectory -Source corp @args }
    function Get-Plan { $input | ForEach-Object { "$($_.Action) $($_.Name)" } }
}

Describe 'Sync-MrDirectory' {
    BeforeEach {
        $WarningPreference = 'SilentlyContinue'
        $null = New-MrStore -InMemory
        $null = New-MrRole finance
    }
    AfterEach { Close-Store }

    It 'is one update, follows nested groups and escaped commas, and changes nothing the second time' {
        $records = (New-Group 'Pay, EMEA' -In Fin), (New-Group Fin), (New-Person kim 'Pay, EMEA')
        $before = (Get-MrStore).Update
        (Sync-Corp $records -RoleMap @{ Fin = 'finance' }).Action | Select-Object -Unique | Should -Be Created
        (Get-MrUser -Role finance).Name | Should -Be kim
        (Get-MrUser kim).Role | Should -Be 'Pay EMEA'
        (Get-MrUser kim).Source | Should -Be corp
        Sync-Corp $records -RoleMap @{ Fin = 'finance' } | Should -BeNullOrEmpty
        (Get-MrStore).Update | Should -Be ($before + 1)
    }

    It 'returns the plan under -WhatIf, and writes nothing' {
        Sync-Corp (New-Person kim) -WhatIf 6>$null | Get-Plan | Should -Contain 'Created kim'
        Get-MrUser | Should -BeNullOrEmpty
    }

    It 'puts a member of one group of a cycle in all of them' {
        $records = (New-Group a b), (New-Group b c), (New-Group c a, top), (New-Group top), (New-Person kim c), (New-Person ben a)
        $null = Sync-Corp $records
        foreach ($role in 'a', 'b', 'c', 'top') { (Get-MrUser -Role $role).Name | Should -Be ben, kim }
        Sync-Corp $records | Should -BeNullOrEmpty
    }

    It 'follows a renaming, also of two who swap names, and keeps their IRIs and own grants' {
        $null = Sync-Corp (New-Person kim), (New-Person ben)
        Grant-MrRole finance kim
        $iri = (Get-MrUser kim).Iri
        Sync-Corp (New-Person ben -Id kim), (New-Person kim -Id ben) | Get-Plan | Should -Be 'Renamed ben', 'Renamed kim'
        (Get-MrUser ben).Iri | Should -Be $iri
        (Get-MrUser -Role finance).Name | Should -Be ben
    }

    It 'keeps the rules of a renamed group, and gives none to a new group with its name' {
        $null = Sync-Corp (New-Group Fin), (New-Person kim Fin), (New-Person ben)
        $null = New-MrSecurityRule past -Right History -Role Fin
        $records = (New-Group Money -Id Fin), (New-Group Fin -Id other), (New-Person kim Money), (New-Person ben Fin)
        $null = Sync-Corp $records
        (Get-MrGrant -Rule past -Effective).User | Should -Be kim
        Sync-Corp $records | Should -BeNullOrEmpty
    }

    It 'disables a leaver, and gives the account back to the same GUID only' {
        $null = Sync-Corp (New-Person kim Fin)
        Grant-MrRole finance kim
        $iri = (Get-MrUser kim).Iri
        Sync-Corp @() | Get-Plan | Should -Contain 'Disabled kim'
        Sync-Corp (New-Person kim -Id newcomer) | Get-Plan | Should -Be 'Created kim', 'Renamed kim~1'
        (Get-MrUser kim).Role | Should -BeNullOrEmpty
        (Get-MrUser kim).Iri | Should -Not -Be $iri
        Sync-Corp (New-Person kim -Id newcomer), (New-Person kim2 -Id kim) | Get-Plan | Should -Be 'Renamed kim2', 'Enabled kim2'
        (Get-MrUser kim2).Role | Should -Be finance
    }

    It 'does not give out the IRI of a removed user' {
        $iri = (New-MrUser kim).Iri
        Remove-MrUser kim
        $null = Sync-Corp (New-Person kim)
        (Get-MrUser kim).Iri | Should -Not -Be $iri
    }

    It 'gives a group an existing role through -RoleMap only' {
        $null = Sync-Corp (New-Group finance), (New-Person kim finance)
        (Get-MrUser kim).Role | Should -Be finance@corp
        Get-MrUser -Role finance | Should -BeNullOrEmpty
        $null = Sync-Corp (New-Group finance), (New-Person kim finance) -RoleMap @{ "$(Get-Guid 'g finance')" = 'finance' }
        (Get-MrUser -Role finance).Name | Should -Be kim
        Get-Warning { Sync-Corp (New-Group finance), (New-Person kim finance) } | Should -BeLike "*lose the role 'finance'*"
        Get-MrUser -Role finance | Should -BeNullOrEmpty
    }

    It 'gives the namesake of a mapped group nothing' {
        $null = Sync-Corp (New-Group Fin), (New-Person kim Fin) -RoleMap @{ Fin = 'finance' }
        $twin = New-Group Fin -Id twin
        $twin.DistinguishedName = 'CN=Fin,OU=Mine,DC=corp'
        $records = (New-Group Fin), $twin, (New-Person kim Fin), (New-Person eve -With @{ MemberOf = @($twin.DistinguishedName) })
        Get-ErrorId { Sync-Corp $records -RoleMap @{ Fin = 'finance' } -SkipInvalid } | Should -Be MrInvalidArgument
        (Get-MrUser -Role finance).Name | Should -Be kim
    }

    It 'leaves the users of others alone, until one is handed over' {
        $null = New-MrUser kim -Role finance
        $null = New-Person ben | Sync-MrDirectory -Source other
        Get-ErrorId { Sync-Corp (New-Person kim Fin), (New-Person ben) -SkipInvalid } | Should -Be MrAlreadyExists, MrAlreadyExists
        (Get-MrUser ben).Source | Should -Be other
        Set-MrUser kim -Source corp
        $null = Sync-Corp (New-Person kim Fin)
        (Get-MrUser kim).Role | Should -Be Fin, finance
    }

    It 'undoes neither a disabling nor an expiry that an administrator set' {
        $null = Sync-Corp (New-Person kim), (New-Person ben Fin)
        Set-MrUser kim -Enabled $false
        Set-MrUser ben -ExpiresAt 2999-01-01
        Grant-MrRole Fin ben -ExpiresAt 2998-01-01
        $null = Sync-Corp (New-Person kim), (New-Person ben Fin -With @{ AccountExpirationDate = $null })
        (Get-MrUser kim).Enabled | Should -BeFalse
        (Get-MrUser ben).ExpiresAt.LocalDateTime.Year | Should -Be 2999
        (Get-MrGrant ben).ExpiresAt.LocalDateTime.Year | Should -Be 2998
    }

    It 'obeys <Column> = <Value>' -ForEach @(
        @{ Column = 'Enabled'; Value = $false }
        @{ Column = 'userAccountControl'; Value = 514 }
        @{ Column = 'AccountExpirationDate'; Value = [datetime] '2020-01-01' }
        @{ Column = 'accountExpires'; Value = 131000000000000000 }
        @{ Column = 'EmployeeLeaveDateTime'; Value = '2020-01-01T00:00:00Z' }
    ) {
        $null = Sync-Corp (New-Person kim)
        Sync-Corp (New-Person kim -With @{ $Column = $Value }) | Get-Plan | Should -Be 'Disabled kim'
        (Get-MrUser kim).Enabled | Should -BeFalse
    }

    It 'counts a primary group, by <With.Keys>' -ForEach @{ With = @{ PrimaryGroupID = 513 } }, @{ With = @{ PrimaryGroup = 'cn=everyone, ou=groups, dc=corp' } } {
        $group = New-Group Everyone | Add-Member SID 'S-1-5-21-1-2-3-513' -PassThru
        $null = Sync-Corp $group, (New-Person kim -With $With)
        (Get-MrUser -Role Everyone).Name | Should -Be kim
    }

    It 'reads the shape of Get-MgUser, and refuses what was not asked for' {
        $groups = @(
            [pscustomobject] @{ Id = "$(Get-Guid a)"; AdditionalProperties = @{ '@odata.type' = '#microsoft.graph.group'; displayName = 'Fin' } }
            [pscustomobject] @{ Id = "$(Get-Guid b)"; AdditionalProperties = @{ '@odata.type' = '#microsoft.graph.directoryRole'; displayName = 'Global Reader' } }
        )
        $kim = [pscustomobject] @{ Id = "$(Get-Guid kim)"; UserPrincipalName = 'kim@corp.example'; DisplayName = 'Kim Lee'; AccountEnabled = $true; MemberOf = $groups }
        $null = $kim | Sync-MrDirectory -RoleMap @{ Fin = 'finance' }
        (Get-MrUser -Role finance).DisplayName | Should -Be 'Kim Lee'
        (Get-MrUser).Role | Should -Be Fin
        foreach ($column in 'MemberOf', 'AccountEnabled') {
            $partial = $kim.PSObject.Copy()
            $partial.$column = $null
            Get-ErrorId { $partial | Sync-MrDirectory -RoleMap @{ Fin = 'finance' } } | Should -Be MrInvalidArgument
            (Get-MrUser).Role | Should -Be Fin
        }
    }

    It 'reads the same from a CSV file, with lists joined by <_>' -ForEach ';', ' ', ', ' {
        $separator = $_
        $records = (New-Group 'Pay, EMEA'), (New-Group Fin), (New-Person kim 'Pay, EMEA', Fin)
        $null = $records | Sync-MrDirectory
        $records | Select-Object ObjectClass, Name, SamAccountName, DistinguishedName, ObjectGUID, Enabled, @{ n = 'MemberOf'; e = { $_.MemberOf -join $separator } } |
            Export-Csv "$TestDrive/people.csv" -Delimiter ';' -Encoding utf8BOM
        Sync-MrDirectory "$TestDrive/people.csv" -ErrorAction Stop | Should -BeNullOrEmpty
        Import-Csv "$TestDrive/people.csv" -Delimiter ';' | Sync-MrDirectory -ErrorAction Stop | Should -BeNullOrEmpty
    }

    It 'refuses a list that Export-Csv has spoilt' {
        $null = New-Person kim Fin | Sync-MrDirectory
        Get-ErrorId { New-Person kim Fin | ConvertTo-Csv | ConvertFrom-Csv | Sync-MrDirectory } | Should -Be MrInvalidArgument
        (Get-MrUser kim).Role | Should -Be Fin
    }

    It 'refuses input that <Case> without -Force' -ForEach @(
        @{ Case = 'is empty'; Source = { } }
        @{ Case = 'lacks three users of ten'; Source = { 1..7 | ForEach-Object { New-Person "u$_" } } }
        @{ Case = 'comes with an error'; Source = { 1..9 | ForEach-Object { New-Person "u$_" }; Write-Error 'The server went away.' -ErrorAction SilentlyContinue } }
    ) {
        $null = 1..10 | ForEach-Object { New-Person "u$_" } | Sync-MrDirectory
        Get-ErrorId { & $Source | Sync-MrDirectory } | Should -Be MrInvalidArgument
        (Get-MrUser u10).Enabled | Should -BeTrue
        $null = & $Source | Sync-MrDirectory -Force
        (Get-MrUser u10).Enabled | Should -BeFalse
    }

    It 'makes only its disablings and revocations when a record fails, even under -ErrorAction Stop' {
        $null = Sync-Corp (New-Person leaver), (New-Person mover a), (New-Person broken a)
        $records = (New-Person mover b), (New-Person joiner a), (New-Person broken | Select-Object * -ExcludeProperty MemberOf)
        Get-ErrorId { Sync-Corp $records -ErrorAction Stop } | Should -Be MrInvalidArgument
        (Get-MrUser leaver, broken).Enabled | Should -Be $false, $true
        (Get-MrUser -Role a).Name | Should -Be broken
        Get-MrUser join* | Should -BeNullOrEmpty
        $null = Sync-Corp $records -SkipInvalid -ErrorAction Ignore
        (Get-MrUser -Role a, b).Name | Should -Be broken, joiner, mover
    }

    It 'lifts no Deny while the role that would carry it next has to wait' {
        $null = Sync-Corp (New-Person kim a), (New-Person ben b)
        $null = New-MrSecurityRule hide -Effect Deny -Right Read -Restriction Repository -Role a, b
        $null = Sync-Corp (New-Person kim b), (New-Person ben b), (New-Person owner) -ErrorAction Ignore
        (Get-MrGrant kim -Rule hide -Effective).Via | Should -Be a
    }

    It 'still disables a leaver when the result is refused, as by <Case>' -ForEach @(
        @{ Case = 'roles that exclude each other'; Id = 'MrSeparationOfDuty'; Separate = { Set-MrRole a -Excludes b } }
        @{ Case = 'the meta level'; Id = 'MrSeparationOfDuty'; Separate = { Add-MrMetaAssertion (Get-MrRole a).Iri rbac:ssod (Get-MrRole b).Iri } }
    ) {
        $null = Sync-Corp (New-Person kim a), (New-Person leaver b)
        & $Separate
        Get-ErrorId { Sync-Corp (New-Person kim a, b) } | Should -Be $Id
        (Get-MrUser kim).Role | Should -Be a
        (Get-MrUser leaver).Enabled | Should -BeFalse
    }

    It 'is left alone by a configuration file, which finds its users after a renaming' {
        $null = Sync-Corp (New-Group Fin), (New-Person kim Fin), (New-Person ben Fin) -RoleMap @{ Fin = 'finance' }
        $null = New-MrSecurityRule past -Right History -Role Fin -User kim
        Export-MrConfiguration "$TestDrive/policy.yaml"
        $null = Sync-Corp (New-Group Money -Id Fin), (New-Person lee Money -Id kim -With @{ Enabled = $false }), (New-Person kim -Id other), (New-Person ben Money) -RoleMap @{ Money = 'finance' }
        $before = (Get-MrStore).Update
        Import-MrConfiguration "$TestDrive/policy.yaml" -Prune -ErrorAction Stop | Should -BeNullOrEmpty
        (Get-MrStore).Update | Should -Be $before

        $null = New-MrStore -InMemory
        $null = Import-MrConfiguration "$TestDrive/policy.yaml" -ErrorAction Stop
        (Get-MrUser).Enabled | Should -BeFalse
        $null = Sync-Corp (New-Group Money -Id Fin), (New-Person lee -Id kim), (New-Person ben Money)
        (Get-MrGrant -Rule past -Effective).User | Should -Be ben, lee
    }

    It 'keeps a mapped role when -RoleMap has a typo, with -SkipInvalid <_>' -ForEach $false, $true {
        $null = Sync-Corp (New-Person kim Fin) -RoleMap @{ Fin = 'finance' }
        Get-ErrorId { Sync-Corp (New-Person kim Fin) -RoleMap @{ Fin = 'finanse' } -SkipInvalid:$_ } | Should -Be MrNotFound
        (Get-MrUser -Role finance).Name | Should -Be kim
    }

    It 'refuses the users alone of a source with nested groups' {
        $null = Sync-Corp (New-Group outer), (New-Group inner outer), (New-Person kim inner)
        Get-ErrorId { Sync-Corp (New-Person kim inner) } | Should -Be MrInvalidArgument
    }

    It 'gives a role beside a grant by hand that ends on <Until>, which outlasts it: <Outlasts>' -ForEach @{ Until = '2020-01-01'; Outlasts = $false }, @{ Until = 'Never'; Outlasts = $true } {
        $null = Sync-Corp (New-Group Fin), (New-Person kim)
        Grant-MrRole Fin kim -ExpiresAt $Until
        Sync-Corp (New-Group Fin), (New-Person kim Fin) | Get-Plan | Should -Be 'Changed kim'
        Export-MrConfiguration "$TestDrive/policy.yaml"
        $before = (Get-MrStore).Update
        $null = Import-MrConfiguration "$TestDrive/policy.yaml" -Prune
        (Get-MrStore).Update | Should -Be $before
        (Get-MrUser kim).Role | Should -Be Fin
        Sync-Corp (New-Group Fin), (New-Person kim) | Get-Plan | Should -Be 'Changed kim'
        [bool] (Get-MrUser kim).Role | Should -Be $Outlasts
    }

    It 'parts plain names at a comma, unless a group has that name' {
        $rows = 'Name,Kind,MemberOf', '"Pay, former",group,', 'Pay,group,', 'kim,Group Leader,"Pay, former"', 'ben,user,"Pay, other"'
        $null = ConvertFrom-Line $rows | Sync-MrDirectory
        (Get-MrUser kim).Role | Should -Be 'Pay former'
        (Get-MrUser ben).Role | Should -Be other, Pay
    }

    It 'follows a group that only its members name, by its id' {
        function Sync-Graph($Name) { [pscustomobject] @{ Id = 'k'; Name = 'kim'; MemberOf = @([pscustomobject] @{ Id = 'g'; DisplayName = $Name }) } | Sync-MrDirectory }
        $null = Sync-Graph Fin
        Sync-Graph Money | Get-Plan | Should -Be 'Renamed Money'
    }

    It 'leaves a trail that follows a renamed user' {
        $null = Sync-Corp (New-Person eva)
        Grant-MrRole finance eva
        $null = Sync-Corp (New-Person eva2 -Id eva)
        Get-MrAuditEvent -Target eva2 | Should -HaveCount 3
    }

    It 'warns of a column that is nearly Enabled' {
        Get-Warning { ConvertFrom-Line 'Name,Groups,Enabeld', 'cy,Fin,false' | Sync-MrDirectory } | Should -BeLike "*'Enabled'*"
    }

    It 'is what New-MrUser points to for a MemberOf' {
        Get-Warning { New-Person kim Fin | New-MrUser } | Should -BeLike '*Sync-MrDirectory*'
    }
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'A store in PostgreSQL' -Skip:(-not $env:MR_POSTGRES) {
    BeforeEach { $database = "$env:MR_POSTGRES;Schema=s$([guid]::NewGuid().ToString('N'))" }
    AfterEach { Close-Store }

    It 'is moved there from a file, written by another process, and moved back' {
        $file = Connect-University
        $seen = Get-MrVisibility | ConvertTo-Csv
        $name = Copy-MrStore -ConnectionString $database -PassThru
        Disconnect-MrStore
        (Connect-MrStore -ConnectionString (ConvertTo-SecureString $database -AsPlainText)).Path | Should -Be $name
        Get-MrVisibility | ConvertTo-Csv | Should -Be $seen
        $null = Invoke-PowerShell -Command "Import-Module '$StagedModule'; Connect-MrStore -ConnectionString '$database'; Revoke-MrRole staff -User alice"
        Test-MrAccess alice Read people | Should -BeFalse
        Test-MrStore -ConnectionString $database -Full | Should -BeTrue

        Copy-MrStore "$TestDrive/back.mrdb"
        Disconnect-MrStore
        $null = Connect-MrStore "$TestDrive/back.mrdb"
        Test-MrAccess alice Read people -At $file.Update | Should -BeTrue
    }

    It 'shares a database with others, and is never overwritten' {
        $first = New-MrStore -ConnectionString "$database'--"
        $null = New-MrUser ann
        $null = New-MrStore -ConnectionString $database
        Get-MrUser | Should -BeNullOrEmpty
        Get-ErrorId { New-MrStore -ConnectionString $database } | Should -Be MrAlreadyExists
        Get-ErrorId { Connect-MrStore -ConnectionString "${database}x" } | Should -Be MrNotFound
        Get-ErrorId { Connect-MrStore -ConnectionString "$database;Database=absent" } | Should -Be MrNotFound
        Disconnect-MrStore $first
    }

    It 'shows its password in no object' {
        $password = $env:MR_POSTGRES -replace '.*Password=([^;]*).*', '$1'
        $store = New-MrStore -ConnectionString $database
        $objects = $store, (Start-MrEndpoint), (Copy-MrStore -ConnectionString "${database}b" -At 0 -PassThru), (Get-MrAuditEvent)
        "$($objects | ConvertTo-Json -Depth 4) $($objects | Format-List * -Force | Out-String -Width 999)" | Should -Not -BeLike "*$password*"
    }

    It 'shows its password in no error: <Id>' -ForEach @(
        @{ Id = 'MrAuthenticationFailed'; Call = { Connect-MrStore -ConnectionString $wrong } }
        @{ Id = 'MrInvalidArgument'; Call = { $null = New-MrStore -InMemory; $wrong | Copy-MrStore ./x.mrdb } }
        @{ Id = 'MrInvalidArgument'; Call = { New-MrStore -ConnectionString "$wrong;Colour=red" } }
    ) {
        $wrong = "$database;Password=" + 'zq' + 'secret'
        $record = Get-ErrorRecord $Call
        $record.FullyQualifiedErrorId | Should -BeLike "$Id,*"
        "$($record | Get-Error | Out-String -Width 999) $($record.InvocationInfo.BoundParameters.Values)" | Should -Not -BeLike '*zqsecret*'
    }

    It 'is not taken for a file name' {
        Get-ErrorId { New-MrStore $database } | Should -Be MrInvalidArgument
        Get-ErrorId { New-MrStore "$TestDrive/host=db password=x" } | Should -Be MrInvalidArgument
        Get-ErrorId { New-MrStore ./x.mrdb -ConnectionString $database } | Should -Be MrInvalidArgument
    }
}

Describe 'A store in a file' {
    It 'loads no Npgsql' {
        Invoke-PowerShell -Command "
            Import-Module '$StagedModule'
            `$null = New-MrStore '$TestDrive/a.mrdb'; Copy-MrStore '$TestDrive/b.mrdb'; `$null = Connect-MrStore '$TestDrive/b.mrdb'
            @([AppDomain]::CurrentDomain.GetAssemblies().FullName -like 'Npgsql*').Count" | Should -Be 0
    }
}

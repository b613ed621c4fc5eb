BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function New-Login([string] $Name, [string] $Password = 'tr0ub4dor') { [pscredential]::new($Name, (ConvertTo-SecureString $Password -AsPlainText)) }
}

Describe 'Logging in' {
    BeforeEach { $owner = Connect-University }
    AfterEach { Close-Store; Disconnect-MrStore $owner }

    It 'acts as the user with the roles picked, until the password is taken away' {
        @{ Name = 'alice'; Role = 'staff;registrar'; Password = (New-Login alice).Password } | Set-MrUser
        (Connect-MrStore $owner.Path -Credential (New-Login alice) -ActiveRole staff).User | Should -Be alice
        (Get-MrStatement -Subject ex:noor).Count | Should -Be 0
        (Get-MrStatement -Subject ex:noor -ActiveRole registrar).Count | Should -BeGreaterThan 0
        Set-MrUser alice -NoPassword -Store $owner
        Get-ErrorId { Get-MrDataset } | Should -Be MrAuthenticationFailed
        Test-MrStore $owner.Path -Credential (New-Login alice) 3>$null | Should -BeFalse
        (Get-MrAuditEvent alice -Kind FailedLogin -Since (Get-Date).AddHours(-1) -Store $owner).Count | Should -Be 1
    }

    It 'leaves no current store after <Case>' -ForEach @(
        @{ Case = 'a wrong password'; Login = { Connect-MrStore $owner.Path -Credential (New-Login alice wrong) } }
        @{ Case = 'a cancelled prompt'; Login = { Connect-MrStore $owner.Path -Credential $null } }
        @{ Case = 'a value that is no credential'; Login = { Connect-MrStore $owner.Path -Credential 7 } }
        @{ Case = 'a missing file'; Login = { Connect-MrStore "$TestDrive/none.mrdb" -Credential (New-Login alice) } }
    ) {
        Get-ErrorRecord $Login | Should -HaveCount 1
        Get-ErrorId { Get-MrUser } | Should -Be MrNoStore
    }

    It 'closes the file after a failed login' -Tag File {
        Disconnect-MrStore
        Get-ErrorId { Connect-MrStore $owner.Path -Credential (New-Login nobody) } | Should -Be MrAuthenticationFailed
        "$($owner.Path)-wal" | Should -Not -Exist
    }

    It 'refuses a password as text, and does not repeat it' {
        $errors = @(
            Get-ErrorRecord { ConvertFrom-Line 'Name,Password', 'dana,tr0ub4dor' | New-MrUser }
            Get-ErrorRecord { @{ Name = 'alice'; Password = 'tr0ub4dor' } | Set-MrUser }
        )
        $errors.FullyQualifiedErrorId -like 'MrInvalidArgument*' | Should -HaveCount 2
        $plain = 'tr0ub4dor'
        $errors += Get-ErrorRecord { New-MrUser dana -Password $plain }
        $errors | Should -HaveCount 3
        $errors | ForEach-Object { "$($_.Exception) $($_.TargetObject | Out-String)" | Should -Not -Match $plain }
    }
}

Describe 'Questions of access' {
    BeforeEach { $null = Connect-University }
    AfterEach { Close-Store }

    It 'Test-MrAccess gives one Boolean, <Expected>, for <Ask>' -ForEach @(
        @{ Expected = $true; Ask = { Test-MrAccess bob Read people -Subject ex:jamal -Predicate ex:grade -Literal F } }
        @{ Expected = $true; Ask = { Get-MrStatement -Predicate ex:grade | Test-MrAccess -All bob } }
        @{ Expected = $true; Ask = { Test-MrAccess -AsUser alice -Dataset people } }
        @{ Expected = $false; Ask = { Get-MrStatement -Predicate ex:grade | Test-MrAccess -All alice } }
        @{ Expected = $false; Ask = { 'carol', 'bob' | Test-MrAccess -All -Dataset people } }
        @{ Expected = $false; Ask = { 'bob', 'nobody' | Test-MrAccess -All } }
        @{ Expected = $false; Ask = { @() | Test-MrAccess -All bob } }
        @{ Expected = $false; Ask = { Test-MrAccess 'b*' } }
        @{ Expected = $false; Ask = { Test-MrAccess bob Add people } }
        @{ Expected = $false; Ask = { Test-MrAccess -Dataset people } }
        @{ Expected = $false; Ask = { ConvertFrom-Line 'User,Dataset', ',people' | Test-MrAccess -All } }
    ) {
        $answers = @(& $Ask 2>$null)
        $answers | Should -HaveCount 1
        $answers[0] | Should -BeExactly $Expected
    }

    It 'Test-MrAccess answers each piped question in turn' {
        'carol', 'nobody', 'bob' | Test-MrAccess -Dataset people -ErrorAction Ignore | Should -Be $false, $false, $true
    }

    It 'Get-MrAccess explains a piped statement for every user' {
        $rows = Get-MrStatement -Subject ex:jamal -Predicate ex:grade | Get-MrAccess
        $rows | ForEach-Object { "$($_.User) $($_.Dataset) $($_.Allowed) $($_.Rules)" } |
            Should -Be 'alice people False no-grades', 'bob people True read-all', 'carol people False '
    }

    It 'gives -ActiveRole to the user who is asked about' {
        Grant-MrRole registrar -User alice
        $salary = Get-MrStatement -Subject ex:noor -Predicate ex:salary
        $salary | Test-MrAccess alice -ActiveRole staff | Should -BeFalse
        $salary | Test-MrAccess alice -ActiveRole registrar | Should -BeTrue
        $null = New-MrSecurityRule admin -Right Admin -User carol
        ($salary | Get-MrAccess alice -ActiveRole staff -AsUser carol).Allowed | Should -Be $false
        (Get-MrVisibility alice people -ActiveRole staff -AsUser carol).Statements | Should -BeLessThan (Get-MrVisibility alice people).Statements
    }

    It '-VisibleOnly gives the visible rows, also for what a user wrote themselves' {
        $null = New-MrSecurityRule write -Right Add -Dataset people -User carol
        Add-MrStatement people ex:kim ex:name -Literal K -AsUser carol
        $rows = Get-MrVisibility -VisibleOnly
        ($rows | Where-Object User -EQ carol).Dataset | Should -Be people
        $rows | ConvertTo-Json | Should -Be (Get-MrVisibility | Where-Object Visible | ConvertTo-Json)
    }

    It 'keeps the members of a security class until it is updated' {
        $null = ConvertFrom-Line 'Name,Query,Update Period', 'Graded,SELECT ?s { ?s ex:grade ?g },01:00:00' | New-MrSecurityClass
        Add-MrStatement people ex:lee ex:grade -Literal C
        (Get-MrSecurityClass Graded).Members | Should -HaveCount 3
        (Get-MrSecurityClass | Update-MrSecurityClass -PassThru).Members | Should -HaveCount 4
        (Set-MrSecurityClass Graded -UpdatePeriod 0 -PassThru).UpdatePeriod | Should -BeNullOrEmpty
        Get-MrSecurityClass | Remove-MrSecurityClass
        Get-MrSecurityClass | Should -BeNullOrEmpty
    }

    It 'takes directory objects and a spreadsheet''s rows' {
        $people = foreach ($each in @{ Id = 'ddoe'; On = $true }, @{ Id = 'edoe'; On = $false }) {
            [pscustomobject] @{ Name = "Doe, $($each.Id)"; SamAccountName = $each.Id; Enabled = $each.On; ObjectClass = 'user'; PasswordLastSet = Get-Date }
        }
        ($people | New-MrUser -Role registrar).Name | Should -Be ddoe, edoe
        ($people | Get-MrAccess -Dataset people).Allowed | Should -Be $true, $false
        $people[0] | Test-MrAccess | Should -BeTrue
        [IO.File]::WriteAllText("$TestDrive/ask.csv", "User Name,Right,Dataset`r`n DDOE ,read,people`r`n,,`r`nedoe,,people`r`n", [Text.UTF8Encoding]::new($true))
        (Import-Csv "$TestDrive/ask.csv" | Get-MrAccess).Allowed | Should -Be $true, $false
    }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-Day([int] $Ahead) { [datetimeoffset]::new((Get-Date).Date.AddDays($Ahead)) }
    function Test-Kim([int] $Ahead) { Test-MrAccess kim Read hr -At (Get-Day $Ahead) }
}

Describe 'Access with dates' {
    BeforeEach {
        $WarningPreference = 'SilentlyContinue'
        $null = New-MrStore -InMemory
        $null = [pscustomobject] @{ Id = 'e1'; Salary = 5; Name = 'Ana' } | Import-MrTable hr -Key Id -Class Employee
        $null = New-MrRole auditor
        $null = New-MrUser kim, ben
        $null = New-MrSecurityRule pay -Right Read -Restriction 'Property Salary' -Role auditor
    }
    AfterEach { Close-Store }

    It 'holds from its start up to its expiry, for <Case>' -ForEach @(
        @{ Case = 'a role'; Grant = { Grant-MrRole auditor kim @args } }
        @{ Case = 'a rule'; Grant = { Grant-MrSecurityRule pay -User kim @args } }
        @{ Case = "a role's rule"; Grant = { Grant-MrRole auditor kim; Grant-MrSecurityRule pay -Role auditor @args } }
    ) {
        & $Grant -StartsAt (Get-Day 10) -ExpiresAt (Get-Day 20)
        Test-MrAccess kim Read hr | Should -BeFalse
        (Get-MrAccess kim Read hr).Reason | Should -BeLike '*starts at*'
        9, 10, 19, 20 | ForEach-Object { Test-Kim $_ } | Should -Be $false, $true, $true, $false
    }

    It 'disables an expired user, until the expiry is taken away' {
        Set-MrUser kim -Role auditor -ExpiresAt 2020-01-01
        (Get-MrUser kim).Enabled | Should -BeFalse
        Get-MrStatement -AsUser kim | Should -BeNullOrEmpty
        Get-Warning { Set-MrUser kim -Enabled $true } | Should -BeLike '*stays disabled*'
        Set-MrUser kim -ExpiresAt Never
        Test-MrAccess kim Read hr | Should -BeTrue
    }

    It 'takes the earliest expiry of a record' {
        (ConvertFrom-Line 'Name,EndDate,ValidUntil', 'sam,2999-01-01,2998-01-01' | New-MrUser).ExpiresAt.LocalDateTime.Year | Should -Be 2998
        ConvertFrom-Line 'User,Role,End Date', 'kim,auditor,2997-01-01' | Grant-MrRole
        (Get-MrGrant kim).ExpiresAt.LocalDateTime.Year | Should -Be 2997
    }

    It 'refuses <_> as an expiry' -ForEach '03/04/2027', '11/02/2029 00:00:00 +00:00', '30', 'soon' {
        $value = $_
        Get-ErrorId { Grant-MrRole auditor kim -ExpiresAt $value } | Should -Be MrInvalidArgument
    }

    It 'keeps its expiry through <_>' -ForEach @(
        { Grant-MrRole auditor kim }, { Set-MrUser kim -Role auditor }, { Set-MrRole auditor -NewName checker }
        { Export-MrConfiguration "$TestDrive/now.yaml"; $null = New-MrStore -InMemory; Import-MrConfiguration "$TestDrive/now.yaml" }
        { Import-MrConfiguration "$TestDrive/format-1.yaml" -Prune }
        { $saved = Get-MrGrant kim | ConvertTo-Csv; Revoke-MrRole auditor kim; $saved | ConvertFrom-Csv | Grant-MrRole }
        { $saved = Get-MrGrant kim | ConvertTo-Json; Revoke-MrRole auditor kim; $saved | ConvertFrom-Json | Grant-MrRole }
        { $at = (Get-MrStore).Update; Revoke-MrRole auditor kim; Restore-MrVersion $at -IncludeSecurity }
    ) {
        Grant-MrRole auditor kim
        Export-MrConfiguration "$TestDrive/format-1.yaml"
        Grant-MrRole auditor kim -ExpiresAt (Get-Day 20) -Description 'Ticket 4711'
        $null = & $_
        Get-MrGrant kim | ForEach-Object { $_.ExpiresAt; $_.Description } | Should -Be (Get-Day 20), 'Ticket 4711'
    }

    It 'is revoked when its item leaves the configuration file' {
        Grant-MrRole auditor kim -ExpiresAt (Get-Day 20)
        Export-MrConfiguration "$TestDrive/policy.yaml"
        (Get-Content "$TestDrive/policy.yaml" -Raw) -replace '(?s)grants:.*' | Set-Content "$TestDrive/policy.yaml"
        (Import-MrConfiguration "$TestDrive/policy.yaml").Kind | Should -Be Grant
        Get-MrGrant kim | Should -BeNullOrEmpty
    }

    It 'warns when a Deny gets an expiry' {
        $null = New-MrSecurityRule hide -Effect Deny -Right Read -Restriction 'Property Name' -Role auditor
        Get-Warning { Grant-MrRole auditor kim -ExpiresAt (Get-Day 5) } | Should -BeLike "*'hide'*stops denying*"
        Get-Warning { Grant-MrSecurityRule hide -User ben -ExpiresAt (Get-Day 5) } | Should -BeLike '*stops denying*'
    }

    It 'lets roles that are <Case> follow one another, but not overlap' -ForEach @(
        @{ Case = 'exclusive'; Separate = { Set-MrRole clerk -Excludes auditor } }
        @{ Case = 'separated at the meta level'; Separate = { Add-MrMetaAssertion clerk rbac:ssod auditor } }
    ) {
        $null = New-MrRole clerk
        & $Separate
        Grant-MrRole clerk kim -ExpiresAt (Get-Day 10)
        Get-ErrorId { Grant-MrRole auditor kim -StartsAt (Get-Day 9) } | Should -Be MrSeparationOfDuty
        Get-ErrorId { Grant-MrRole auditor kim -StartsAt (Get-Day 10) } | Should -BeNullOrEmpty
        Get-ErrorId { Grant-MrRole clerk kim -ExpiresAt Never } | Should -Be MrSeparationOfDuty
    }

    It 'shows in Compare-MrAccess, though nothing changes today' {
        Grant-MrRole auditor kim -ExpiresAt (Get-Day 10)
        $row = Compare-MrAccess { Grant-MrRole auditor kim -ExpiresAt (Get-Day 20) }
        $row.User, $row.Gained, $row.From, $row.To | Should -Be kim, 1, (Get-Day 10), (Get-Day 20)
        (Compare-MrAccess { Set-MrUser kim -ExpiresAt (Get-Day 5) }).Lost | Should -Be 1
        Grant-MrRole auditor ben -StartsAt (Get-Day 3)
        (Compare-MrAccess { Set-MrSecurityRule pay -Restriction Repository } -User ben).From | Should -Be (Get-Day 3)
    }

    It 'gives users who are compared together the rows that each gets alone' {
        $random = [random]::new(17)
        $sets = (New-MrDataset a, b, c).Name + (New-MrDataset d -DerivedFrom a).Name
        $sets | ForEach-Object { Add-MrStatement $_ "s$_" Salary -Literal 1; Add-MrStatement $_ "s$_" Name -Literal x }
        $null = New-MrUser (1..30).ForEach({ "u$_" })
        $null = 1..12 | ForEach-Object {
            @{
                Name = "r$_"; Effect = $_ % 4 ? 'Allow' : 'Deny'; Right = ('Read', 'Read,Add', 'Remove')[$_ % 3]; Dataset = $sets[$random.Next(4)]
                Restriction = ('Repository', 'Property Salary')[$random.Next(2)]; User = (1..30).Where({ $random.Next(3) -eq 0 }).ForEach({ "u$_" })
            }
        } | New-MrSecurityRule
        $change = { Set-MrSecurityRule r3 -Dataset a, b; Remove-MrSecurityRule r4; Add-MrStatement a new Salary -Literal 2 }
        $together = Compare-MrAccess $change | ConvertTo-Csv -NoHeader
        $together.Count | Should -BeGreaterThan 10
        Get-MrUser | ForEach-Object { Compare-MrAccess $change -User $_.Name } | ConvertTo-Csv -NoHeader | Should -Be $together
    }

    It 'is listed by Get-MrGrant, by the way that lasts longest' {
        $null = New-MrRole senior -ParentRole auditor
        Grant-MrRole auditor kim -ExpiresAt (Get-Day 10)
        Grant-MrRole senior kim -ExpiresAt (Get-Day 50)
        (Get-MrGrant -ExpiringWithin 30).Role | Should -Be auditor
        Get-MrGrant -Effective -ExpiringWithin 30 | Should -BeNullOrEmpty
        Set-MrUser kim -ExpiresAt (Get-Day 25)
        Get-MrGrant kim -Effective -Rule pay | ForEach-Object ExpiresAt | Should -Be (Get-Day 25)
        (Get-MrGrant kim -Effective -Rule pay).Via | Should -Be 'senior > auditor'
    }

    It 'uses the clock of -At for NOW()' {
        $year = (Get-Date).Year + 2
        $null = New-MrSecurityRule later -Right Read -User kim -Restriction "Query CONSTRUCT { ?s ?p ?o } { ?s ?p ?o FILTER(YEAR(NOW()) >= $year) }"
        (Test-Kim 1), (Test-Kim 1200) | Should -Be $false, $true
    }

    It 'finds who reads <Question.Keys>' -ForEach @(
        @{ Question = @{ Predicate = 'Salary' }; Readers = 'kim' }
        @{ Question = @{ Predicate = 'Pay' }; Readers = 'kim' }
        @{ Question = @{ Class = 'Employee' }; Readers = 'ben', 'kim' }
        @{ Question = @{ Subject = 'e1' }; Readers = 'ben', 'kim' }
        @{ Question = @{ Class = 'Employee'; Predicate = 'Name' }; Readers = 'ben' }
    ) {
        Add-MrStatement hr Salary rdfs:subPropertyOf Pay
        Grant-MrRole auditor kim
        $null = New-MrSecurityRule names -Right Read -Restriction 'Property Name' -User ben
        (Get-MrAccess @Question | Where-Object Allowed).User | Should -Be $Readers
    }

    It 'tells a user nothing of a class that is hidden from them' {
        Grant-MrRole auditor kim
        (Get-MrAccess -Class Employee -AsUser kim).Allowed | Should -BeFalse
        (Get-MrAccess -Predicate Salary -AsUser kim).Allowed | Should -BeTrue
    }

    It 'finds a grant that came and went in a period, under a name that has gone' {
        Grant-MrRole auditor kim
        $granted = Get-MrUpdate | Select-Object -Last 1
        Remove-MrUser kim
        $removed = Get-MrUpdate | Select-Object -Last 1
        $span = Get-MrAccess kim -Predicate Salary -From 2001-01-01 -To 2999-01-01
        $span.Allowed, $span.From, $span.To | Should -Be $true, $granted.Time, $removed.Time
        Get-MrAccess -Predicate Salary -From $removed | Should -BeNullOrEmpty
    }

    It 'counts in a period a role that had to be picked, and a dataset that was made anew' {
        $null = New-MrRole clerk -ExcludesActive auditor
        Grant-MrRole clerk, auditor kim
        Remove-MrDataset hr
        $null = New-MrDataset hr
        (Get-MrAccess -Dataset hr -Predicate Salary -From 1).Reason | Should -BeLike '*kim*-ActiveRole*'
    }

    It 'warns that a period is not exact after an erasure' {
        Remove-MrStatement hr e1 Name -Literal Ana
        $null = Clear-MrStatementHistory hr e1 Name
        Get-Warning { Get-MrAccess -Predicate Salary -From 1 } | Should -BeLike '*erased*'
    }

    It 'warns of a property that is misspelt' {
        Get-Warning { Get-MrAccess -Predicate Salry } | Should -BeLike '*:Salry is found nowhere*'
    }

    It 'is on the audit trail with its account, and describes its update' {
        Grant-MrRole auditor kim -ExpiresAt 2999-01-01T00:00Z
        $line = Get-MrAuditEvent -Target kim | Select-Object -Last 1
        $line.Account | Should -BeLike "*$([Environment]::UserName)"
        $line.Message | Should -BeLike '*auditor (until 2999-01-01T00:00:00Z)*'
        (Get-MrUpdate | Select-Object -Last 1).Description | Should -Be $line.Message
        (Get-MrAuditEvent -Target k*).Target | Select-Object -Unique | Should -Be kim
    }

    It 'is not undone by a plain restore, which says so' {
        $at = (Get-MrStore).Update
        Add-MrStatement hr e2 a Employee
        Get-Warning { Restore-MrVersion $at } | Should -BeNullOrEmpty
        Grant-MrRole auditor kim
        Get-Warning { Restore-MrVersion $at } | Should -BeLike "*'kim'*-IncludeSecurity*"
    }

    It 'binds the next request at the endpoint, and names its client' {
        $password = ConvertTo-SecureString pw -AsPlainText
        Set-MrUser kim -Password $password
        $request = @{ Uri = "$((Start-MrEndpoint).Uri)?query=ASK{}"; Authentication = 'Basic'; Credential = [pscredential]::new('kim', $password); AllowUnencryptedAuthentication = $true; SkipHttpErrorCheck = $true; NoProxy = $true }
        (Invoke-WebRequest @request).StatusCode | Should -Be 200
        Set-MrUser kim -ExpiresAt (Get-Date)
        (Invoke-WebRequest @request).StatusCode | Should -Be 401
        (Get-MrAuditEvent -Kind FailedLogin).Account | Should -Be 127.0.0.1
    }

    It 'keeps a description of <_> through a configuration file' -ForEach 'User', 'Role', 'Dataset', 'SecurityRule' {
        $name = (& "Get-Mr$_")[0].Name
        & "Set-Mr$_" $name -Description "Kept: for`nnow"
        Export-MrConfiguration "$TestDrive/policy.yaml"
        & "Set-Mr$_" $name -Description ''
        (& "Get-Mr$_" $name).Description | Should -BeNullOrEmpty
        $null = Import-MrConfiguration "$TestDrive/policy.yaml"
        (& "Get-Mr$_" $name).Description | Should -BeExactly "Kept: for`nnow"
    }
}

Describe 'examples/company' {
    AfterEach { Close-Store }

    It "runs the week, and ends with the auditor's report" {
        Get-Warning { & "$Checkout/examples/company/Invoke-Example.ps1" "$TestDrive/company.mrdb" "$TestDrive/company.html" -Module $StagedModule } | Should -BeNullOrEmpty
        (Get-MrAccess -Predicate Salary -From monday).User | Should -Be ana, kim, lia, ola, sam
        (Get-MrAccess -Predicate Salary | Where-Object Allowed).User | Should -Be ana, lia, sam
        (Compare-MrVersion monday | Where-Object Subject -Like '*#ben').Object.Value | Should -Be '58000.00', '60000.00'
        "$TestDrive/company.html" | Should -FileContentMatch 'Changes since'
    }
}

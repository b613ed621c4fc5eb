BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Security' {
    BeforeEach { $null = Connect-University }
    AfterEach { Close-Store }

    Context 'Users and roles' {
        It 'change only in what is given' {
            $user = Get-MrUser ALICE | Set-MrUser -Enabled $false -NewName alicia -PassThru
            $user.Name, $user.Enabled, $user.Role[0] | Should -Be 'alicia', $false, 'staff'
            (Set-MrUser alicia -Role @() -PassThru).Role | Should -BeNullOrEmpty
            (Set-MrRole registrar -ParentRole staff -PassThru).ParentRole | Should -Be 'staff'
        }

        It 'are granted and revoked from either side' {
            Get-MrRole staff | Grant-MrRole -User carol
            (Get-MrUser bob | Grant-MrRole staff -PassThru).Role | Sort-Object | Should -Be 'registrar', 'staff'
            'alice', 'bob' | Revoke-MrRole staff
            (Get-MrUser | Where-Object Role -Contains staff).Name | Should -Be 'carol'
        }

        It 'take no wildcard where access changes' {
            Get-ErrorId { Grant-MrRole staff -User * } | Should -Be 'MrNotFound'
            Get-ErrorId { Remove-MrUser * } | Should -Be 'MrNotFound'
        }

        It 'may name a parent that a later row creates' {
            (ConvertFrom-Line 'Name,ParentRole', 'tutor,teacher', 'teacher,staff' | New-MrRole).ParentRole | Should -Be 'teacher', 'staff'
        }

        It 'keep an exclusion that another row states' {
            $null = ConvertFrom-Line 'Name,Excludes', 'a,b', 'b,c', 'c,' | New-MrRole
            (Get-MrRole b).Excludes | Should -Be 'a', 'c'
        }

        It 'are skipped along with a bad parent' {
            $rows = ConvertFrom-Line 'Name,ParentRole', 'a,b', 'b,nobody', 'c,'
            ($rows | New-MrRole -SkipInvalid -ErrorAction SilentlyContinue).Name | Should -Be 'c'
            Get-MrRole [ab] | Should -BeNullOrEmpty
        }

        It 'get no old roles back from a stale object' {
            $stale = Get-MrUser alice
            Revoke-MrRole staff alice
            ($stale | Set-MrUser -Enabled $true -PassThru).Role | Should -BeNullOrEmpty
        }

        It 'are listed even though one name is not found' {
            (Get-MrUser alice, nobody, bob -ErrorAction SilentlyContinue -ErrorVariable failure).Name | Should -Be 'alice', 'bob'
            $failure | Should -HaveCount 1
        }

        It 'refuse a cycle, and the removal of a role that is held' {
            $null = New-MrRole tutor -ParentRole staff
            Get-ErrorId { Set-MrRole staff -ParentRole tutor } | Should -Be 'MrCycle'
            Get-ErrorId { Remove-MrRole registrar } | Should -Be 'MrInUse'
            Remove-MrRole tutor
            (Get-MrRole).Name | Should -Be 'registrar', 'staff'
        }

        It 'act with the roles that -ActiveRole picks' {
            Grant-MrRole staff -User bob
            Get-MrStatement -Predicate ex:salary -AsUser bob | Should -HaveCount 2
            Get-MrStatement -Predicate ex:salary -AsUser bob -ActiveRole staff | Should -BeNullOrEmpty
        }
    }

    Context 'Rules' {
        It 'come from CSV rows' {
            $rule = ConvertFrom-Line 'name,effect,rights,restriction,dataset,user', 'r,deny,Read; Add,"Property ex:name, ex:salary",people,bob' | New-MrSecurityRule
            "$($rule.Effect) $($rule.Right) $($rule.Restriction) $($rule.Dataset) $($rule.User)" | Should -Be 'Deny Read Add Property ex:name, ex:salary people bob'
        }

        It 'need the word Repository to cover everything' {
            Get-ErrorId { New-MrSecurityRule r -Right Read } | Should -Be 'MrInvalidArgument'
        }

        It 'keep their effect and grants when something else changes' {
            $rule = Set-MrSecurityRule no-grades -Restriction 'Property ex:name' -PassThru
            $rule.Effect, $rule.Role[0] | Should -Be 'Deny', 'staff'
            Get-MrStatement -Predicate ex:name -AsUser alice | Should -BeNullOrEmpty
            Get-MrSecurityRule no-* | Set-MrSecurityRule -Dataset schema
            Get-MrStatement -Predicate ex:name -AsUser alice | Should -HaveCount 3
        }

        It 'lose their grants when removed' {
            Remove-MrSecurityRule read-all
            (Get-MrRole registrar).Rule | Should -BeNullOrEmpty
        }

        It 'go to a piped user, and not to that user''s roles' {
            $rule = Get-MrUser alice | Grant-MrSecurityRule read-all -PassThru
            $rule.User + $rule.Role | Should -Be 'alice', 'registrar'
            Get-ErrorId { Import-Csv "$University/users.csv" | Select-Object -First 1 | Grant-MrSecurityRule read-all } | Should -Be 'MrInvalidArgument'
        }

        It 'are revoked only from whom the command names' {
            Grant-MrSecurityRule no-grades -User bob
            $rule = Get-MrSecurityRule no-grades | Revoke-MrSecurityRule -User bob -PassThru
            $rule.User + $rule.Role | Should -Be 'staff'
        }

        It 'are copied to another store by a pipe' {
            $rules = Get-MrSecurityRule
            $null = New-MrStore -InMemory
            $null = New-MrRole staff, registrar
            ($rules | New-MrSecurityRule -WarningAction SilentlyContinue).Effect | Should -Be $rules.Effect
        }
    }

    Context 'Restrictions' {
        It 'read back from <Text>' -ForEach @(
            @{ Parts = @{ Repository = $true }; Text = 'Repository' }
            @{ Parts = @{ Schema = $true }; Text = 'Schema' }
            @{ Parts = @{ Class = 'ex:Course', 'ex:Student' }; Text = 'Class ex:Course, ex:Student' }
            @{ Parts = @{ Instance = 'ex:kim' }; Text = 'Instance ex:kim' }
            @{ Parts = @{ Class = 'ex:Student'; Property = 'ex:name' }; Text = 'Pattern Class ex:Student Property ex:name' }
        ) {
            $restriction = New-MrRestriction @Parts
            "$restriction" | Should -Be $Text
            (New-MrSecurityRule r -Right Read -Restriction $Text).Restriction.Equals($restriction) | Should -BeTrue
        }

        It 'need one kind' {
            Get-ErrorId { New-MrRestriction } | Should -Be 'MrInvalidArgument'
            Get-ErrorId { New-MrRestriction -Repository -Class ex:Student } | Should -Be 'MrInvalidArgument'
        }
    }

    Context 'Visibility' {
        It 'agrees with what each user reads' {
            $rows = Get-MrVisibility alice, bob -Dataset people
            $rows | Should -HaveCount 2
            foreach ($row in $rows) {
                $row.Statements | Should -Be (Get-MrStatement people -AsUser $row.User).Count
                $row.Statements + $row.Hidden | Should -Be (Get-MrStatement people).Count
            }
        }

        It 'takes piped users and datasets' {
            (Get-MrUser carol | Get-MrVisibility).Visible | Should -Be $false, $false
            (Get-MrDataset people | Get-MrVisibility | Where-Object Visible).User | Should -Be 'alice', 'bob'
        }
    }
}

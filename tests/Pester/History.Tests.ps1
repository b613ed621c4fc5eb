BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'History' {
    BeforeEach {
        $null = Connect-University
        $march = New-MrVersion march
        $grade = Get-MrStatement people ex:jamal ex:grade
        $grade | Remove-MrStatement
    }
    AfterEach { Close-Store }

    It 'reads the past with the inferences of then, by <_>' -ForEach 'name', 'number', 'time', 'object' {
        $at = @{ name = 'MARCH'; number = $march.Update; time = $march.Time.LocalDateTime; object = $march }[$_]
        Invoke-MrQuery 'ASK { ex:jamal a ex:AtRisk }' -At $at | Should -BeTrue
        Invoke-MrQuery 'ASK { ex:jamal a ex:AtRisk }' | Should -BeFalse
    }

    It 'gives every reader of statements -At' {
        'Get-MrStatement', 'Invoke-MrQuery', 'Export-MrDataset', 'Get-MrConflict', 'Get-MrDataset', 'Get-MrMetaAssertion', 'Measure-MrDataset', 'Test-MrAccess' |
            Where-Object { -not (Get-Command $_).Parameters.At } | Should -BeNullOrEmpty
        Export-MrDataset "$TestDrive/old.nt" people -At march
        Get-Content "$TestDrive/old.nt" | Where-Object { $_ -match 'jamal.*grade' } | Should -HaveCount 1
    }

    It 'tells who could see a statement then' {
        Remove-MrUser bob
        ($grade | Get-MrAccess -At march | Where-Object Allowed).User | Should -Be bob
        (Get-MrVisibility bob people -At march).Hidden | Should -Be 0
        (Get-MrUser -At march).Name | Should -Contain bob
    }

    It 'compares, restores, and undoes the restore' {
        $changes = Compare-MrVersion march -IncludeInferred
        $changes.Change | Select-Object -Unique | Should -Be Removed
        $changes.Object.Value | Should -Contain "${Ex}AtRisk"
        $restore = $march | Restore-MrVersion -PassThru
        $restore.Added, $restore.Removed | Should -Be 1, 0
        Compare-MrVersion march | Should -BeNullOrEmpty
        Restore-MrVersion ($restore.Id - 1)
        ($grade | Get-MrStatementHistory).DiedAt | Should -Be ($restore.Id - 1), ($restore.Id + 1)
    }

    It 'keeps a version from being pruned without -Force, and changes nothing under -WhatIf' {
        $now = (Get-MrStore).Update
        Get-ErrorId { Clear-MrHistory $now } | Should -Be MrInUse
        Get-ErrorId { Merge-MrUpdate 1 $now } | Should -Be MrInUse
        Get-ErrorId { Invoke-MrTransaction { Clear-MrHistory $now -Force } } | Should -Be MrUnsupported
        Clear-MrHistory $now -Force -WhatIf
        (Get-MrVersion).Name | Should -Be march
        (Merge-MrUpdate 1 $now -Force -PassThru).Id | Should -Be $now
        Get-MrUpdate | Should -HaveCount 1
        Get-MrVersion | Should -BeNullOrEmpty
    }

    It 'pipes annotations of every kind back to Remove-MrAnnotation' {
        Get-MrStatement people ex:jamal -Origin Asserted | Select-Object -First 1 | Add-MrAnnotation -Property rdfs:comment -Value checked
        Add-MrAnnotation -Resource ex:jamal -Property rdfs:seeAlso -Value ([uri] 'https://example.org/x')
        Add-MrAnnotation -Literal F -Property rdfs:comment -Value 1
        $march | Add-MrAnnotation -Property rdfs:comment -Value audit
        (Get-MrAnnotation).Value.Value | Should -Be 'checked', 'https://example.org/x', '1', 'audit'
        Get-MrAnnotation | Remove-MrAnnotation
        Get-MrAnnotation | Should -BeNullOrEmpty
        Get-MrAnnotation -At ((Get-MrStore).Update - 1) | Should -HaveCount 4
    }

    It 'tells an administrator from which account a dataset was changed' {
        $null = New-MrSecurityRule past -Right History, Add -Restriction Repository -User bob
        Add-MrStatement people ex:kim ex:name -Literal K -AsUser bob
        $last = Get-MrUpdate | Select-Object -Last 1
        $last.Account | Should -BeLike "*$([Environment]::UserName)"
        $last.Description | Should -Be "Changed the statements of 'people'."
        Get-MrUpdate -AsUser bob | Where-Object { $_.Account -or $_.Description } | Should -BeNullOrEmpty
    }

    It 'backs up and branches without touching the store' -Tag File {
        $here = Get-MrStore
        Copy-MrStore "$TestDrive/$(New-Guid).mrdb" -At march -PassThru | ForEach-Object { $null = Connect-MrStore $_.FullName }
        (Get-MrStore).Update | Should -Be $march.Update
        $grade | Get-MrStatement | Should -HaveCount 1
        $grade | Get-MrStatement -Store $here | Should -BeNullOrEmpty
        Disconnect-MrStore -Store $here
    }
}

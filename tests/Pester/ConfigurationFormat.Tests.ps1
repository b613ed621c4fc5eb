BeforeAll { . "$PSScriptRoot/Scene.ps1" }

Describe 'A configuration file' {
    BeforeEach {
        New-Scene
        $file = "$TestDrive/$(New-Guid).yaml"
    }
    AfterEach { Close-Store }

    It 'plans a change of just the rule whose prefix it alters' {
        Set-MrPrefix chem urn:old:
        Add-Deny Read 'Property chem:dose'
        Add-Deny Read 'Property :tag' untouched
        Export-MrConfiguration $file
        (Get-Content $file) -replace 'urn:old:', 'urn:new:' | Set-Content $file
        $plan = Import-MrConfiguration $file -WhatIf
        $plan.Name | Sort-Object | Should -Be bar, chem
    }

    It 'has format 2 only while there are provenance types' {
        $format = { Export-MrConfiguration $file; (Get-Content $file) -match '^(format|provenanceTypes):' }
        & $format | Should -Be 'format: 1'
        $null = New-MrProvenanceType Assay -Attribute kit, lot
        & $format | Should -Be 'format: 2', 'provenanceTypes:'
        Remove-MrProvenanceType Assay
        & $format | Should -Be 'format: 1'
    }

    It 'carries provenance types to a new store, but not as format 1' {
        $null = New-MrProvenanceType Assay -Attribute kit, lot
        Export-MrConfiguration $file
        New-Scene
        $null = Import-MrConfiguration $file
        (Get-MrProvenanceType Assay).Attribute | Should -Be kit, lot
        (Get-Content $file) -replace '^format: 2', 'format: 1' | Set-Content $file
        Get-Outcome { Import-MrConfiguration $file } | Should -Be MrSyntaxError
    }

    It 'of format <Format> prunes provenance types to <Left>' -ForEach @(
        @{ Format = 1; Left = 1 }
        @{ Format = 2; Left = 0 }
    ) {
        Export-MrConfiguration $file
        (Get-Content $file) -replace '^format: 1', "format: $Format" | Set-Content $file
        $null = New-MrProvenanceType Assay -Attribute kit
        $null = Import-MrConfiguration $file -Prune
        @(Get-MrProvenanceType Assay*).Count | Should -Be $Left
    }

    It 'is written with a warning if it lacks a password' {
        Get-Warning { Export-MrConfiguration $file } | Should -BeNullOrEmpty
        Set-MrUser ida -Password (ConvertTo-SecureString 'only for this test' -AsPlainText)
        Get-Warning { Export-MrConfiguration $file } | Should -BeLike '*no passwords*ida*'
    }
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Policies' {
    AfterEach { Close-Store }
    BeforeEach {
        $null = New-MrStore -InMemory
        $null = 'open', 'shut' | New-MrDataset
        $null = New-MrUser ann
        Add-MrStatement -Dataset meta -Subject open -Predicate owner -Object ann
    }

    It 'reads policies and scopes back from their CSV' {
        $policies = @(
            New-MrPolicy owned 'owner some owl:Thing SubClassOf Owned'
            New-MrPolicy kept -Construct 'CONSTRUCT { ?d a :Kept } { ?d a :Owned }'
        ) | ConvertTo-Csv
        Get-MrPolicy | Remove-MrPolicy
        $policies | ConvertFrom-Csv | New-MrPolicy | ConvertTo-Csv | Should -Be $policies

        $null = 'Name,Right,User,DatasetWhere,DatasetQuery', 'a,Read,ann,Kept,', 'b,Read,ann,,SELECT ?d { ?d a :Owned }' | ConvertFrom-Csv | New-MrSecurityRule
        Get-MrSecurityRule a, b | Set-MrSecurityRule
        (Get-MrSecurityRule a).DatasetWhere | Should -Be Kept
        (Get-MrDataset -AsUser ann).Name | Should -Be open
        (Get-MrDataset -Where Kept).Name | Should -Be open
    }

    It 'warns of an unknown condition, and not of the class that a policy defines' {
        $null = New-MrPolicy typo 'ownr value ann SubClassOf BrandNew' -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike '*:ownr*:owner*'
    }
}

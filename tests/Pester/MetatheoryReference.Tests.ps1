BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'docs/reference/metatheories.md' {
    It 'names every term of the built-in metatheories, and no other' {
        function Get-Term([string] $Text) { [regex]::Matches($Text, '(?<![\w:])(mr|wp|prov|ac|rbac|tr|dq|fc):\w+').Value | Sort-Object -Unique -CaseSensitive }
        $defined = Get-Term (Get-Content -Raw "$Checkout/src/MetaReasons.Features/Meta/Theories/*.ttl")
        $documented = Get-Term (Get-Content -Raw "$Checkout/docs/reference/metatheories.md")
        $defined | Should -Contain 'fc:Certain'
        # Measure-MrDataset -Record writes this mark, which no metatheory defines.
        $defined += 'dq:measured'
        (Compare-Object $defined $documented -CaseSensitive).InputObject | Should -BeNullOrEmpty
    }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function Connect-Example([string] $Script) {
        $path = "$TestDrive/$(New-Guid).mrdb"
        & "$Checkout/examples/$Script.ps1" -Path $path -Module $StagedModule 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } | Should -BeNullOrEmpty
        $null = Connect-MrStore $path
    }
    function Get-Instance([string] $Class) { Get-MrMetaAssertion -Class $Class | ForEach-Object { $_.Shorten($_.Subject).TrimStart(':') } | Sort-Object }
    function Get-Seen([string] $User) { (Get-MrStatement -AsUser $User).Dataset | Sort-Object -Unique }
}

Describe 'The report''s example of <Script>' -ForEach @(
    @{ Script = 'Provenance'; Condition = 'Accepted'; OfBob = 'd_b' }
    @{ Script = 'AccessControl'; Condition = 'Readable'; OfBob = $null }
    @{ Script = 'Trust'; Condition = 'Readable'; OfBob = $null }
) {
    BeforeAll { Connect-Example "metatheories/Invoke-$Script" }
    AfterAll { Close-Store }

    It 'links d_i to its sources by <_>' -ForEach 'wp:hasDefiningColor', 'prov:wasDerivedFrom' {
        Get-MrMetaAssertion -Predicate $_ | ForEach-Object { $_.Shorten($_.Subject) + $_.Shorten($_.Object) } | Sort-Object | Should -Be ':d_i:d_a', ':d_i:d_b', ':d_i:d_o'
    }

    It 'infers in d_i alone that alice and bob are each a <_>' -ForEach 'Person', 'Agent' {
        Get-MrStatement -Predicate rdf:type -Object $_ | ForEach-Object { $_.Dataset + $_.Shorten($_.Subject) } | Sort-Object | Should -Be 'd_i:alice', 'd_i:bob'
    }

    It 'has <_> trust every dataset' -ForEach 'Alice', 'Bob' { Get-Instance "Trusted${_}Dataset" | Should -Be d_a, d_b, d_i, d_o }

    It 'makes no more visible than the user''s own record' {
        foreach ($class in $Condition, 'Visible') {
            Get-Instance "${class}AliceDataset" | Should -Be d_a
            Get-Instance "${class}BobDataset" | Should -Be $OfBob
        }
        Get-MrStatement -AsUser alice | ForEach-Object { "$($_.Dataset) $_" } | Should -Be 'd_a :alice rdf:type :Student'
        Get-Seen bob | Should -Be $OfBob
        'univ', 'sec' | ForEach-Object { Get-Seen $_ } | Should -BeNullOrEmpty
    }
}

Describe 'Requests in the example of <_>' -ForEach 'AccessControl', 'Trust' {
    BeforeAll { Connect-Example "metatheories/Invoke-$_" }
    AfterAll { Close-Store }

    It 'are permitted to editors, and to readers of their own record' {
        $permitted = foreach ($user in 'alice', 'bob', 'sec', 'univ') {
            foreach ($action in 'ReadAlice', 'ReadBob', 'Edit') {
                if ($datasets = 'd_a', 'd_b', 'd_i', 'd_o' | Where-Object { Test-MrAction $user $action $_ }) { "$user $action $datasets" }
            }
        }
        $permitted | Should -Be 'alice ReadAlice d_a', 'bob ReadBob d_b', 'sec Edit d_a d_b d_i d_o', 'univ Edit d_a d_b d_i d_o'
    }

    It 'make a dataset visible only if they are permitted' {
        . "$Checkout/examples/metatheories/Common.ps1"
        Add-ReadRequest read02 Bob d_a
        Add-ReadRequest read03 Bob d_b
        Get-Seen bob | Should -Be d_b
    }
}

Describe 'The trusted sources example' {
    BeforeAll { Connect-Example trusted-sources/Invoke-Example }
    AfterAll { Close-Store }

    It 'shows staff what meets all three conditions, though it came after the rule' {
        Get-Seen ines | Should -Be rainfall, sightings, snowfall
        Get-Seen omar | Should -Be sightings
        Get-Seen visitor | Should -BeNullOrEmpty
    }

    It 'changes with one assertion' {
        Remove-MrMetaAssertion stations isTrustedColor ines
        Get-Seen ines | Should -Be sightings
        Add-MrMetaAssertion stations isTrustedColor omar
        Get-Seen omar | Should -Be rainfall, sightings, snowfall
    }
}

Describe 'The access tokens example' {
    BeforeAll {
        Connect-Example access-tokens/Invoke-Example
        function Update-Token { $null = Invoke-MrUpdate -Path "$Checkout/examples/access-tokens/assign-tokens.ru" }
    }
    AfterAll { Close-Store }

    It 'shows a derived dataset only to those with every token, and an ssn to nobody' {
        Get-Seen sam | Should -Be directory
        Get-Seen ada | Should -Be costs, directory, payroll
        Get-Seen noor | Should -Be clinic, directory
        Get-Seen hana | Should -Be clinic, costs, directory, payroll, sick-pay
    }

    It 'hides a new source, and what derives from it, until it has a token' {
        $null = New-MrDataset desks
        Add-MrStatement desks kim desk -Literal 4
        $null = New-MrDataset plan -DerivedFrom desks, directory
        Get-Seen sam | Should -Be directory
        Update-Token
        Get-Seen sam | Should -Be desks, directory, plan
    }

    It 'replaces a token when the contents change' {
        Add-MrStatement clinic kim salary -Literal 1
        Update-Token
        Get-Seen hana | Should -Be costs, desks, directory, payroll, plan
    }

    It 'hides a dataset, and what derives from it, as soon as it holds an ssn' {
        Add-MrStatement directory kim ssn -Literal 1
        Get-Seen hana | Should -Be desks, payroll
    }
}

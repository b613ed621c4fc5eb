BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    $cmdlets = Get-Command -Module MetaReasons | ForEach-Object { @{ Name = $_.Name; Cmdlet = $_ } }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $names = @((Get-Command -Module MetaReasons).Name) + ((Get-ChildItem "$StagedModule/en-US/about_*").Name -replace '\.help\.txt$')
    function Test-Link($Link) { $Link -cin $names -or ($Link -like 'docs/*' -and (Test-Path "$StagedModule/$Link")) }
}

Describe 'The topic <_>' -ForEach ((Get-ChildItem "$PSScriptRoot/../../module/about").Name -replace '\.help\.txt$') {
    It 'is found by Get-Help, and names only what exists' {
        $text = "$(Get-Help $_)"
        $text | Should -Match "^TOPIC\s+$_\s"
        [regex]::Matches($text, '\b[A-Z]\w+-Mr\w+|about_\w+|docs/\S+\.md').Value | Where-Object { -not (Test-Link $_) } | Should -BeNullOrEmpty
    }
}

Describe 'The lists of errors' {
    It 'name every id: <_>' -ForEach 'module/about/about_MetaReasons_Errors.help.txt', 'docs/reference/cmdlets.md' {
        $text = Get-Content -Raw "$Checkout/$_"
        [Enum]::GetNames([MetaReasons.ErrorId]) | Where-Object { $text -notmatch "\b$_\b" } | Should -BeNullOrEmpty
    }
}

Describe '<Name>' -ForEach $cmdlets {
    BeforeAll { $help = Get-Help $Cmdlet.Name -Full }

    It 'has a synopsis, and describes every parameter' {
        $help.details.description.Text | Should -Not -BeNullOrEmpty
        $described = @($help.parameters.parameter | Where-Object { $_.description.Text }).name
        $Cmdlet.Parameters.Keys | Where-Object { $_ -notin $described -and $_ -notin [Management.Automation.Cmdlet]::CommonParameters } |
            Should -BeNullOrEmpty
    }

    It 'has a description of its own, and related links that lead somewhere' {
        "$($help.description.Text)".Length | Should -BeGreaterThan 40
        $help.description.Text | Should -Not -Contain $help.details.description.Text
        $links = @($help.relatedLinks.navigationLink.linkText)
        $links.Count | Should -BeGreaterThan 1
        $links | Where-Object { -not (Test-Link $_) } | Should -BeNullOrEmpty
    }

    It 'has examples that use it and run without an error or a warning' {
        $help.examples.example | Should -Not -BeNullOrEmpty
        foreach ($code in $help.examples.example.code) {
            $code | Should -Match $Cmdlet.Name
            $prepared = Connect-University
            Push-Location (Split-Path $prepared.Path)
            try {
                & ([scriptblock]::Create($code)) *>&1 |
                    Where-Object { $_ -is [Management.Automation.ErrorRecord] -or $_ -is [Management.Automation.WarningRecord] } |
                    # Every erasure reminds of the backups.
                    Where-Object { "$_" -notlike 'Backups, *' } |
                    Should -BeNullOrEmpty
            }
            finally {
                Pop-Location
                Close-Store
                Disconnect-MrStore -Store $prepared
            }
        }
    }
}

Describe 'The index in docs/reference/cmdlets.md' {
    It 'names every noun' {
        $index = Get-Content -LiteralPath "$Checkout/docs/reference/cmdlets.md" -Raw
        (Get-Command -Module MetaReasons).Noun | Where-Object { $index -notmatch "-$_\b" } | Should -BeNullOrEmpty
    }
}

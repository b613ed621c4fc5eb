BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    $cmdlets = Get-Command -Module MetaReasons | ForEach-Object { @{ Name = $_.Name; Cmdlet = $_ } }
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe '<Name>' -ForEach $cmdlets {
    BeforeAll { $help = Get-Help $Cmdlet.Name -Full }

    It 'has a synopsis, and describes every parameter' {
        $help.details.description.Text | Should -Not -BeNullOrEmpty
        $described = @($help.parameters.parameter | Where-Object { $_.description.Text }).name
        $Cmdlet.Parameters.Keys | Where-Object { $_ -notin $described -and $_ -notin [Management.Automation.Cmdlet]::CommonParameters } |
            Should -BeNullOrEmpty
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

# Runs a page's PowerShell blocks in a new process that finds only Pester and the modules in one folder.
# Each must print the text block that follows it, or if there is none, no error or warning.
function Assert-Page([string] $Page, [string] $Modules) {
    $folder = (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory).FullName
    $pester = "$TestDrive/pester"
    if (-not (Test-Path $pester)) { Copy-Item (Get-Module Pester).ModuleBase "$((New-Item $pester -ItemType Directory).FullName)/Pester" -Recurse -ProgressAction Ignore }
    Invoke-PowerShell -WorkingDirectory $folder -Command "
        `$env:PSModulePath = '$Modules', '$pester', (Join-Path `$PSHOME Modules) -join [IO.Path]::PathSeparator
        . '$Checkout/tests/Pester/Invoke-Page.ps1' '$Page' '$folder/blocks.json'" | Out-Null

    $blocks = @(Get-Content "$folder/blocks.json" | ConvertFrom-Json)
    $blocks | Should -HaveCount (Select-String -LiteralPath $Page -Pattern '^```powershell').Count
    foreach ($block in $blocks) {
        if ($null -eq $block.Expected) { $block.Problems | Should -BeNullOrEmpty -Because $block.Code }
        else { "$(-split ($block.Printed -replace '\e\[[\d;]*m'))" | Should -BeExactly "$(-split $block.Expected)" -Because $block.Code }
    }
}

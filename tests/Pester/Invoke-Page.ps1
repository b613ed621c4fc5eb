# Runs the PowerShell blocks of a page in turn, as a reader would at the prompt, and writes what each printed as JSON.
# Run it in a process of its own, in an empty folder, with the module where Import-Module finds it.
param([string] $Page, [string] $Report)

function Format-Problem([object] $Item) {
    if ($Item -is [Management.Automation.ErrorRecord]) { return "$($Item.InvocationInfo.MyCommand): $Item" }
    if ($Item -is [Management.Automation.WarningRecord]) { return "WARNING: $Item" }
}

$ProgressPreference = 'SilentlyContinue'
$blocks = [regex]::Matches([IO.File]::ReadAllText($Page), '(?ms)^```powershell\r?\n(.*?)^```(?:\s+```text\r?\n(.*?)^```)?')
$results = foreach ($block in $blocks) {
    $items = @(try { . ([scriptblock]::Create($block.Groups[1].Value)) 2>&1 3>&1 6>$null } catch { $_ })
    @{
        Code     = $block.Groups[1].Value
        Expected = $block.Groups[2].Success ? $block.Groups[2].Value : $null
        Printed  = $items | ForEach-Object { (Format-Problem $_) ?? $_ } | Out-String -Width 120
        Problems = @($items | ForEach-Object { Format-Problem $_ })
    }
}
ConvertTo-Json @($results) -Depth 3 | Set-Content -LiteralPath $Report

# Writes the staged module's manifest, format file and help from the cmdlets themselves and the sources in module/.
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/Help.ps1"

Add-Type -LiteralPath "$StagedModule/MetaReasons.Model.dll"
$module = Import-Module -Assembly ([MetaReasons.Hosting.ModuleLoadContext]::LoadCmdlets()) -PassThru
$cmdlets = @($module.ExportedCmdlets.Values | Sort-Object Noun, Verb)

$exports = $cmdlets.ForEach({ "`n        '$($_.Name)'" }) -join ''
(Get-Content -LiteralPath "$Checkout/module/MetaReasons.psd1" -Raw) -replace '^#.*\n' `
    -replace "'0\.0\.0'", "'$(Get-ModuleVersion)'" `
    -replace '(CmdletsToExport\s*= @\()', "`$1$exports`n    " |
    Set-Content -LiteralPath "$StagedModule/MetaReasons.psd1" -NoNewline

# One format file imports faster than one for each group.
$views = Get-ChildItem -LiteralPath "$Checkout/module/formats" | Select-Xml -XPath '//View' | ForEach-Object { $_.Node.OuterXml }
Set-Content -LiteralPath "$StagedModule/MetaReasons.Format.ps1xml" "<Configuration><ViewDefinitions>$views</ViewDefinitions></Configuration>"

Reset-Folder "$StagedModule/en-US"
ConvertTo-Maml $cmdlets (Read-HelpSource "$Checkout/module/help") |
    Set-Content -LiteralPath "$StagedModule/en-US/MetaReasons.PowerShell.dll-Help.xml"
Get-ChildItem -LiteralPath "$Checkout/module/about" | Copy-Item -Destination "$StagedModule/en-US"

# Installs the staged module in the current user's module folder, beside any build that a shell has loaded.
[CmdletBinding()]
param([string] $Destination)

. "$Checkout/build/Installation.ps1"

if (-not $Destination) {
    $Destination = if ($IsWindows) { Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules' }
    else { Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") 'powershell/Modules' }
}

$target = Join-Path $Destination 'MetaReasons' (Get-ModuleVersion)
Install-Build $StagedModule $target
Write-Host "Installed $target"

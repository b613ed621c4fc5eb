# Copies the staged module to the current user's module folder, replacing the same version.
[CmdletBinding()]
param([string] $Destination)

if (-not $Destination) {
    $Destination = if ($IsWindows) { Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules' }
    else { Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") 'powershell/Modules' }
}

$target = Join-Path $Destination 'MetaReasons' (Get-ModuleVersion)
Reset-Folder $target
Get-ChildItem -LiteralPath $StagedModule | Copy-Item -Destination $target -Recurse -ProgressAction Ignore
Write-Host "Installed $target"

# Serves a store until the process is told to stop. The systemd unit and the Windows task both run this.
param([string] $Settings = "$PSScriptRoot/service.psd1", [string] $Module = 'MetaReasons')

$ErrorActionPreference = 'Stop'
Import-Module $Module

$given = Import-PowerShellDataFile -LiteralPath $Settings
$endpoint = $given.Endpoint
if ($given.Thumbprint) { $endpoint.Certificate = Get-Item "Cert:\LocalMachine\My\$($given.Thumbprint)" }

$store = $given.Store
$null = Connect-MrStore @store
$null = Invoke-MrMaterialization
Start-MrEndpoint @endpoint -Wait | ForEach-Object { Write-Host "Serving $($_.Uri)" }

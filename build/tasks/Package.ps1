# Packs the staged module as a .nupkg for a PSResourceGet repository.
[CmdletBinding()]
param([string] $Destination = "$Artifacts/package")

. "$Checkout/build/Kestrel.ps1"
. "$Checkout/build/Notices.ps1"

foreach ($platform in $Platforms) { Copy-PackedKestrel $platform }
Get-ThirdPartyNotice | Set-Content -LiteralPath "$StagedModule/ThirdPartyNotices.txt"
$null = [IO.Directory]::CreateDirectory($Destination)
# Validation would load the module's assemblies into this process and lock them; the tests import the package instead.
Compress-PSResource -Path $StagedModule -DestinationPath $Destination -SkipModuleManifestValidate
Write-Host "Packed $(Join-Path $Destination "MetaReasons.$(Get-ModuleVersion).nupkg")"

# Stages an importable Release module in artifacts/MetaReasons.
[CmdletBinding()]
param([switch] $SkipReadyToRun)

. "$Checkout/build/Kestrel.ps1"

$ProgressPreference = 'SilentlyContinue'
$output = "$Artifacts/build/bin/MetaReasons.PowerShell/release"
$lib = "$StagedModule/lib"

Invoke-Dotnet build "$Checkout/src/MetaReasons.PowerShell" --configuration Release --verbosity quiet --nologo

Reset-Folder $StagedModule
Reset-Folder "$lib/runtimes"
Get-ChildItem -LiteralPath $output -File | Where-Object Extension -In '.dll', '.json' | Copy-Item -Destination $lib
Move-Item -LiteralPath "$lib/MetaReasons.Model.dll" -Destination $StagedModule
Copy-Item -LiteralPath "$Checkout/module/MetaReasons.psm1" -Destination $StagedModule
Copy-Item -LiteralPath "$Checkout/README.md", "$Checkout/docs", "$Checkout/examples" -Destination $StagedModule -Recurse -Exclude *.mrdb*
Get-ChildItem -LiteralPath $Checkout -Filter LICENSE* | Copy-Item -Destination $StagedModule
foreach ($platform in $Platforms) {
    Copy-Item -LiteralPath "$output/runtimes/$platform" -Destination "$lib/runtimes" -Recurse
}
Copy-LocalKestrel

if (-not $SkipReadyToRun) {
    $platform = [Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier
    $project = "$Checkout/build/ReadyToRun"
    $null = dotnet restore $project --runtime $platform
    if ($LASTEXITCODE) {
        Write-Warning "The ReadyToRun compiler for $platform could not be restored. The module will work, but start slower."
    }
    else {
        $images = "$Artifacts/precompiled"
        Invoke-Dotnet publish $project --runtime $platform --no-restore --output $images --verbosity quiet --nologo
        Reset-Folder "$lib/precompiled/$platform"
        Get-ChildItem -LiteralPath $images -Filter *.dll |
            Where-Object { [IO.FileInfo] $portable = "$lib/$($_.Name)"; $portable.Exists -and $portable.Length -ne $_.Length } |
            Copy-Item -Destination "$lib/precompiled/$platform"
    }
}

Invoke-PowerShell -File "$Checkout/build/Write-ModuleMetadata.ps1"
Write-Host "Staged $StagedModule"

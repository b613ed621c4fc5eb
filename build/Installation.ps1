# Installs a build of the module beside those that shells have loaded.
#
# A version's folder holds each build in builds/<id>, which never changes, and one manifest that names the current
# build. Replacing the manifest is the one step that a shell can notice.

# Returns null if the file is in use. A shell keeps MetaReasons.Model.dll of its build open until it ends.
function Open-UnusedFile([string] $Path, [IO.FileMode] $Mode = 'Open', [IO.FileOptions] $Options = 'None') {
    try { [IO.FileStream]::new($Path, $Mode, 'ReadWrite', 'None', 0, $Options) }
    catch [IO.IOException] { $null }
}

function Set-WholeFile([string] $Path, [byte[]] $Bytes) {
    $temporary = "$Path.new"
    try {
        $null = [IO.Directory]::CreateDirectory((Split-Path $Path))
        $file = [IO.File]::Create($temporary)
        try {
            $file.Write($Bytes)
            $file.Flush($true)
        }
        finally { $file.Dispose() }
        [IO.File]::Move($temporary, $Path, $true)
    }
    finally { [IO.File]::Delete($temporary) }
}

# The manifest, the help and the manual are looked for in the version's folder. All else belongs to a build.
$HelpItems = 'en-US', 'README.md', 'docs', 'examples'

function Get-BuildItem([string] $Source) {
    Get-ChildItem -LiteralPath $Source | Where-Object Name -NotIn ($HelpItems + 'MetaReasons.psd1')
}

function Add-Build([string] $Source, [string] $Target, [string] $Id) {
    $build = Join-Path $Target 'builds' $Id
    $manifest = Get-Content -LiteralPath "$Source/MetaReasons.psd1" -Raw
    try {
        $null = [IO.Directory]::CreateDirectory($build)
        foreach ($item in Get-BuildItem $Source) {
            Copy-Item -LiteralPath $item.FullName -Destination $build -Recurse -ProgressAction Ignore
            $manifest = $manifest.Replace("'$($item.Name)'", "'builds/$Id/$($item.Name)'")
        }
        Set-WholeFile "$Target/MetaReasons.psd1" ([Text.Encoding]::UTF8.GetBytes($manifest))
    }
    catch {
        Remove-UnusedBuild $build $build
        throw "Nothing was installed, and $Target is as it was. $($_.Exception.GetBaseException().Message)"
    }
}

function Update-InstalledHelp([string] $Source, [string] $Target) {
    $items = Get-ChildItem -LiteralPath $Source | Where-Object Name -In $HelpItems
    foreach ($file in $items | ForEach-Object { $_.PSIsContainer ? (Get-ChildItem -LiteralPath $_.FullName -Recurse -File) : $_ }) {
        try { Set-WholeFile (Join-Path $Target ([IO.Path]::GetRelativePath($Source, $file.FullName))) ([IO.File]::ReadAllBytes($file.FullName)) }
        catch { Write-Warning "The module is installed, but not its help. $($_.Exception.GetBaseException().Message)" }
    }
}

function Remove-UnusedBuild([string] $Build, [string[]] $Item) {
    # That file goes first, so that no shell can load what is left.
    $model = "$Build/MetaReasons.Model.dll"
    try {
        if (Test-Path -LiteralPath $model) {
            $file = Open-UnusedFile $model -Options DeleteOnClose
            if (-not $file) { return Write-Host "A running shell keeps the build in $Build." }
            $file.Dispose()
        }
        foreach ($path in $Item) {
            if ([IO.Directory]::Exists($path)) { [IO.Directory]::Delete($path, $true) }
            else { [IO.File]::Delete($path) }
        }
    }
    catch { Write-Warning "The earlier build in $Build is left for the next install to remove. $_" }
}

function Install-Build([string] $Source, [string] $Target) {
    $null = [IO.Directory]::CreateDirectory($Target)
    $lock = Open-UnusedFile "$Target/.install.lock" OpenOrCreate
    if (-not $lock) { throw "Another install into $Target is running. Try again when it has ended." }
    try {
        $id = (New-Guid).ToString('N').Substring(0, 8)
        Add-Build $Source $Target $id
        Update-InstalledHelp $Source $Target
        Get-ChildItem -LiteralPath "$Target/builds" -Directory | Where-Object Name -NE $id |
            ForEach-Object { Remove-UnusedBuild $_.FullName $_.FullName }
        # A build from the package lies in the version's folder itself.
        Remove-UnusedBuild $Target (Get-BuildItem $Source).ForEach({ Join-Path $Target $_.Name })
    }
    finally { $lock.Dispose() }
}

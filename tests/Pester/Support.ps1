# Dot-sourced by every test file.
. "$PSScriptRoot/../../build/Common.ps1"
Import-Module $StagedModule
if ($env:MR_BACKEND -eq 'PostgreSQL') { . "$PSScriptRoot/OnPostgres.ps1" }

$ErrorActionPreference = 'Continue'
$University = Join-Path $Checkout 'examples/university'
$Ex = 'https://example.org/university#'

# Copies the university example into an empty folder, and connects to its store there.
function Connect-University([string] $Folder = "$TestDrive/$(New-Guid)") {
    $prepared = "$TestDrive/prepared.mrdb"
    if (-not (Test-Path -LiteralPath $prepared)) { $null = & "$University/Invoke-Example.ps1" -Path $prepared -Module $StagedModule }
    Copy-Item -LiteralPath $University -Destination $Folder -Recurse -ProgressAction Ignore
    if ($env:MR_BACKEND) { $null = Connect-MrStore $prepared; Copy-MrStore "$Folder/university.mrdb"; Disconnect-MrStore }
    else { Copy-Item -LiteralPath $prepared -Destination "$Folder/university.mrdb" -ProgressAction Ignore }
    Connect-MrStore "$Folder/university.mrdb"
}

# Each ends a test with the reason that the Wine task lists.
function Skip-OnWindows([string] $Because) {
    if ($IsWindows) { Set-ItResult -Skipped -Because $Because }
}

function Skip-UnderWine([string] $Because) {
    if ($IsWindows -and (Test-Path HKLM:/Software/Wine)) { Set-ItResult -Skipped -Because $Because }
}

function Close-Store {
    if (Test-MrStore) { Disconnect-MrStore }
}

# Every error of a block, terminating or not.
function Get-ErrorRecord([scriptblock] $Block) {
    try { & $Block 2>&1 3>$null | Where-Object { $_ -is [Management.Automation.ErrorRecord] } } catch { $_ }
}

function Get-ErrorId([scriptblock] $Block) {
    Get-ErrorRecord $Block | ForEach-Object { $_.FullyQualifiedErrorId.Split(',')[0] }
}

function ConvertFrom-Line([string[]] $Line) { $Line | ConvertFrom-Csv }

# A second runspace that has the module, and $store set to the current store.
function New-Shell([string] $Script) {
    $shell = [powershell]::Create()
    $null = $shell.AddCommand('Import-Module').AddArgument($StagedModule).Invoke()
    $shell.Commands.Clear()
    $shell.Runspace.SessionStateProxy.SetVariable('store', (Get-MrStore))
    $shell.AddScript($Script)
}

function Get-Warning([scriptblock] $Block) {
    $WarningPreference = 'Continue'
    & $Block 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message
}

# A page's DOM once Chromium has run it.
function Get-BrowserDom([string] $Address, [string[]] $Option) {
    $quiet = '--headless --window-size=1400,900 --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync' -split ' '
    $asRoot = @(if ([Environment]::IsPrivilegedProcess) { '--no-sandbox' })
    chromium @quiet @asRoot @Option "--user-data-dir=$TestDrive/$(New-Guid)" --dump-dom $Address 2>$null | Out-String
}

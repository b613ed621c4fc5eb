# Paths and helpers shared by the tasks and the Pester tests.

$Checkout = Split-Path $PSScriptRoot
$Solution = Join-Path $Checkout 'MetaReasons.PowerShell.sln'
$Artifacts = Join-Path $Checkout 'artifacts'
$StagedModule = Join-Path $Artifacts 'MetaReasons'
$Platforms = 'win-x64', 'win-arm64', 'linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64'

function Get-ModuleVersion {
    (Select-Xml -LiteralPath "$Checkout/Directory.Build.props" -XPath '//Version').Node.InnerText
}

function Invoke-Dotnet {
    dotnet @args
    if ($LASTEXITCODE) { throw "dotnet $args failed with exit code $LASTEXITCODE." }
}

# The program and the first arguments that start another PowerShell like this one.
function Get-PowerShellCommand {
    [Environment]::ProcessPath
    # As a dotnet tool, PowerShell has no executable of its own.
    if ((Split-Path ([Environment]::ProcessPath) -LeafBase) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' }
    '-NoProfile', '-NonInteractive'
}

# A loaded assembly can be neither replaced nor unloaded, so whatever imports the module gets a process of its own.
function Invoke-PowerShell {
    $program, $first = Get-PowerShellCommand
    & $program @first @args
    if ($LASTEXITCODE) { throw "pwsh $args failed with exit code $LASTEXITCODE." }
}

# Returns the path of Pester's manifest.
function Restore-Pester {
    Invoke-Dotnet restore "$Checkout/build/Pester" --verbosity quiet | Out-Host
    Invoke-Dotnet msbuild "$Checkout/build/Pester" '-getProperty:PesterModule'
}

function Reset-Folder([string] $Path) {
    if (Test-Path -LiteralPath $Path) { Remove-Item -LiteralPath $Path -Recurse -Force -ProgressAction Ignore }
    $null = [IO.Directory]::CreateDirectory($Path)
}

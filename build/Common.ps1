# Paths and helpers shared by the tasks and the Pester tests.

$Checkout = Split-Path $PSScriptRoot
$Solution = Join-Path $Checkout 'MetaReasons.PowerShell.sln'
$Artifacts = Join-Path $Checkout 'artifacts'
$StagedModule = Join-Path $Artifacts 'MetaReasons'

function Get-ModuleVersion {
    (Select-Xml -LiteralPath "$Checkout/Directory.Build.props" -XPath '//Version').Node.InnerText
}

function Invoke-Dotnet {
    dotnet @args
    if ($LASTEXITCODE) { throw "dotnet $args failed with exit code $LASTEXITCODE." }
}

# A loaded assembly can be neither replaced nor unloaded, so whatever imports the module gets a process of its own.
function Invoke-PowerShell {
    # As a dotnet tool, PowerShell has no executable of its own.
    $entry = @(if ((Split-Path ([Environment]::ProcessPath) -LeafBase) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' })
    & ([Environment]::ProcessPath) @entry -NoProfile -NonInteractive @args
    if ($LASTEXITCODE) { throw "pwsh $args failed with exit code $LASTEXITCODE." }
}

function Reset-Folder([string] $Path) {
    if (Test-Path -LiteralPath $Path) { Remove-Item -LiteralPath $Path -Recurse -Force -ProgressAction Ignore }
    $null = [IO.Directory]::CreateDirectory($Path)
}

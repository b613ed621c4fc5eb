#Requires -Version 7.6
<#
.SYNOPSIS
Builds, tests and installs MetaReasons. Each task is a script in build/tasks; see docs/internals/development.md.

.PARAMETER Name
Test and Wine: run only these Pester files, such as User,Role. Benchmark: run only these cases.

.PARAMETER Destination
Install: the module folder to install into. Package: the folder for the .nupkg.

.PARAMETER SkipReadyToRun
Builds faster, for a module that starts slower.

.EXAMPLE
dotnet tool exec PowerShell -- ./build.ps1 Demo
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Demo', 'Test', 'Wine', 'Lint', 'Package', 'Install', 'Surface', 'Benchmark', 'Stress')]
    [string] $Task = 'Build',
    [string[]] $Name,
    [string] $Destination,
    [switch] $SkipReadyToRun
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/build/Common.ps1"

$options = @{}
# From another shell, "-Name a,b" arrives as one string.
if ($Name) { $options.Name = $Name -split ',' }
if ($Destination) { $options.Destination = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Destination) }

if ($Task -notin 'Build', 'Lint', 'Stress') { & "$PSScriptRoot/build/tasks/Build.ps1" -SkipReadyToRun:$SkipReadyToRun }
if ($Task -eq 'Build') { $options.SkipReadyToRun = $SkipReadyToRun }

$global:LASTEXITCODE = 0
& "$PSScriptRoot/build/tasks/$Task.ps1" @options
exit $LASTEXITCODE

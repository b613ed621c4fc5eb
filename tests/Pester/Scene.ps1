# Dot-sourced, in place of Support.ps1, by the tests that set a small scene of their own.
. "$PSScriptRoot/Support.ps1"

# A step that fails while the scene is set must fail the test.
$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
$ConfirmPreference = 'None'

# A new store with the datasets lab and vault, and the users ida and max, who have no rights.
function New-Scene {
    Close-Store
    $null = New-MrStore -InMemory
    $null = New-MrDataset lab, vault
    $null = New-MrUser ida, max
}

function Add-Turtle([string] $Turtle, [string] $Dataset = 'lab') {
    Invoke-MrUpdate "INSERT DATA { $Turtle }" -Dataset $Dataset @args
}

function Add-Allow([string[]] $Right, [string] $Restriction = 'Repository', [string] $User = 'ida') {
    $null = New-MrSecurityRule "allow-$(New-Guid)" -Right $Right -Restriction $Restriction -User $User @args
}

function Add-Deny([string[]] $Right, [string] $Restriction = 'Repository', [string] $Name = 'bar') {
    $null = New-MrSecurityRule $Name -Effect Deny -Right $Right -Restriction $Restriction -User ida @args
}

# The values of :tag that ida reads, in order, as one text.
function Get-Tag([string] $Dataset = 'lab') {
    (Get-MrStatement $Dataset -Predicate :tag -AsUser ida @args | ForEach-Object { $_.Object.Value } |
        Sort-Object) -join ' '
}

# 'Done', or the id of the first error.
function Get-Outcome([scriptblock] $Block) { @(Get-ErrorId $Block) + 'Done' | Select-Object -First 1 }

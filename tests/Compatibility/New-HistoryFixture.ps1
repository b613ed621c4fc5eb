<#
.SYNOPSIS
Writes a store whose history is made of seeded random edits, and has been merged and cleared, and what the cmdlets read of its past.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Folder,
    [string] $Module = 'MetaReasons',
    [int] $Seed = 1
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Describe.ps1"
Import-Module $Module

$null = Get-Random -SetSeed $Seed
$null = & {
    New-MrStore "$Folder/store.mrdb"
    New-MrDataset a
    New-MrDataset b -DerivedFrom a
    New-MrUser ann
    New-MrSecurityRule all -Right Read, Add, Remove -Restriction Repository -User ann
    $file = "$Folder/import.nt"
    foreach ($step in 1..40) {
        $dataset = 'a', 'b' | Get-Random
        $as = (Get-Random 3) ? @{} : @{ AsUser = 'ann' }
        switch (Get-Random 8) {
            0 { Get-MrStatement $dataset -Origin Asserted | Select-Object -First 2 | Remove-MrStatement }
            1 { Get-MrStatement a -Origin Asserted | Select-Object -Last 1 | Copy-MrStatement -Destination b }
            2 {
                1..3 | ForEach-Object { "<urn:metareasons:local#s$(Get-Random 4)> <urn:metareasons:local#p> <urn:metareasons:local#o$_> ." } | Set-Content $file
                Import-MrDataset $file -Name $dataset -Mode ('Update', 'Reinitialize' | Get-Random)
                Remove-Item $file
            }
            3 { New-MrDataset "t$step"; Add-MrStatement "t$step" s0 p o0; if (Get-Random 2) { Remove-MrDataset "t$step" } }
            default { Add-MrStatement $dataset "s$(Get-Random 4)" p "o$(Get-Random 4)" @as }
        }
    }
    New-MrVersion last
    Merge-MrUpdate 22 27
    Clear-MrHistory 14 -Renumber:($Seed % 2 -eq 0)
    Add-MrStatement a s9 p o9
}
Get-HistoryLine | Set-Content "$Folder/history.txt"
Disconnect-MrStore

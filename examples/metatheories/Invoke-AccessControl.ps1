<#
.SYNOPSIS
Shows each user the trusted datasets that their role permits them to ask for, once they have asked (section 4.3).
#>
[CmdletBinding()]
param(
    [string] $Path = './access-control.mrdb',
    [string] $Module = 'MetaReasons'
)

. "$PSScriptRoot/Common.ps1"
Import-Module $Module
New-Campus $Path

$null = Invoke-MrTransaction -Comment 'Where provenance and roles' {
    Add-ColorTrust
    Add-RolePermission
    Add-Visibility Readable
}

"Would alice be permitted to read d_a? $(Test-MrAction alice ReadAlice d_a). And d_b? $(Test-MrAction alice ReadAlice d_b)."
Add-ReadRequest read01 Alice d_a

Show-Outcome
Disconnect-MrStore

# Prints what a proposed policy file changes, and who gains and loses what by it.
param([Parameter(Mandatory)] [string] $Proposal, [string] $Current = "$PSScriptRoot/policy.yaml")

$ErrorActionPreference = 'Stop'
$store = & "$PSScriptRoot/New-Store.ps1" $Current
try {
    Import-MrConfiguration $Proposal -Prune -WhatIf | ForEach-Object { "$_" }
    foreach ($change in Compare-MrAccess -Configuration $Proposal -Prune -Detailed) {
        "$($change.User), $($change.Right) in $($change.Dataset ?? 'the store'): +$($change.Gained) -$($change.Lost)"
        $change.GainedStatements | Where-Object { $_ } | ForEach-Object { "  + $_" }
        $change.LostStatements | Where-Object { $_ } | ForEach-Object { "  - $_" }
    }
}
finally {
    Disconnect-MrStore -Store $store
}

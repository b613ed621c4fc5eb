# HP Labs' customer set through the cmdlets in a new process, with all of its users and with a quarter of them.
$runs = foreach ($share in 1, 0.25) {
    $rounds = foreach ($round in 1..3) {
        Invoke-Fresh -With @{ Share = $share; Import = "$PSScriptRoot/../../Pester/Import-RoleSet.ps1" } {
            Remove-Item "$Scratch/roles.mrdb*"
            $null = New-MrStore "$Scratch/roles.mrdb"
            @{
                Load = Measure-Seconds { & $Import "$Shared/data/rbac/customer" $Share }
                Visible = Measure-Seconds { Get-MrVisibility -VisibleOnly }
                All = Measure-Seconds { Get-MrVisibility | Out-Null }
                Pairs = (Get-MrVisibility -VisibleOnly).Count
            }
        }
    }
    @{ Load = Get-Median $rounds.Load; Visible = Get-Median $rounds.Visible; All = Get-Median $rounds.All; Pairs = $rounds[0].Pairs }
}
$full, $quarter = $runs
Assert-Same 'The counts of visible pairs' $full.Pairs ([IO.File]::ReadAllLines("$Shared/data/rbac/customer/user-permission.tsv").Count - 1)

New-Growth 'Read and pipe in the users, roles and rules of customer' $full.Load $quarter.Load 4
New-Growth 'List its visible pairs with -VisibleOnly' $full.Visible $quarter.Visible 4
New-Growth 'List every pair of user and dataset' $full.All $quarter.All 4

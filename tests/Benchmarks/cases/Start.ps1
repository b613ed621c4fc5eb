# A new process that imports the module, connects to a saved LUBM x10 and answers the first query, in turns with a bare PowerShell.
$path = (New-LubmStore 10).Path
$command = "Import-Module '$Module'; `$null = Connect-MrStore '$path'; (Invoke-MrQuery -Path '$Shared/data/lubm/queries/q01.rq' -Dataset lubm).Count"
$ours = @(); $bare = @()
foreach ($round in 1..9) {
    $bare += (Measure-Command { Invoke-PowerShell -Command 1 }).TotalSeconds
    $ours += (Measure-Command { $rows = Invoke-PowerShell -Command $command }).TotalSeconds
    Assert-Same 'The counts of rows' $rows (Get-LubmCount q01)
}
New-Bound 'Start, import, connect and answer on LUBM x10' (Get-Median $ours) 'a bare PowerShell' (Get-Median $bare) 4

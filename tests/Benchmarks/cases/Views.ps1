# A query by each of 1,000 users of LUBM(1), and by a quarter of them. Each is denied another student, so no two share a view.
$full, $quarter = foreach ($size in 1000, 250) {
    $run = Invoke-Fresh -With @{ Size = $size; Ub = $Ub } {
        $null = New-MrStore -InMemory
        $null = Import-MrDataset "$Shared/data/lubm/univ-bench.nt" -Name schema
        $null = Import-MrDataset "$Shared/data/lubm/university0.nt.gz" -Name lubm -DerivedFrom schema
        $null = New-MrRole staff
        $null = New-MrSecurityRule everything -Right Read -Role staff -Restriction Repository
        $students = (Invoke-MrQuery "SELECT ?s { ?s a <${Ub}UndergraduateStudent> } ORDER BY ?s LIMIT $Size" -Dataset lubm).s
        $null = 1..$Size | ForEach-Object { @{ Name = "u$_"; Role = 'staff' } } | New-MrUser
        $null = 1..$Size | ForEach-Object { @{ Name = "not$_"; User = "u$_"; Restriction = New-MrRestriction -Instance $students[$_ - 1] } } |
            New-MrSecurityRule -Right Read -Effect Deny
        $query = "SELECT (COUNT(*) AS ?n) { ?s a <${Ub}UndergraduateStudent> }"
        $seen = @{}
        $seconds = Measure-Seconds { $seen.Counts = foreach ($i in 1..$Size) { (Invoke-MrQuery $query -Dataset lubm -AsUser "u$i").n } }
        @{ Seconds = $seconds; Counts = $seen.Counts | Select-Object -Unique; Kept = [GC]::GetTotalMemory($true) }
    }
    Assert-Same 'The counts of undergraduates' $run.Counts ((Get-LubmCount q14) - 1)
    $run
}
New-Growth 'A first query by each of 1,000 users with different rules' $full.Seconds $quarter.Seconds 4
New-Figure 'Memory kept after them' ('{0:0} MB' -f ($full.Kept / 1e6)) ('1/4 of it {0:0} MB' -f ($quarter.Kept / 1e6))

# One load of LUBM x100 against LUBM x10, and the memory that a process keeps once it has read every fact of the saved store.
$small, $large = foreach ($copies in 10, 100) {
    $load = New-LubmStore $copies
    $load + (Invoke-Fresh -With @{ Path = $load.Path; Ub = $Ub } {
            function Get-Resident { [GC]::Collect(2, 'Aggressive', $true, $true); [Environment]::WorkingSet }
            $before = Get-Resident
            $null = Connect-MrStore $Path
            $facts = (Invoke-MrQuery 'SELECT (COUNT(*) AS ?n) { ?s ?p ?o }' -Dataset lubm).n
            $students = (Invoke-MrQuery "SELECT (COUNT(*) AS ?n) { ?s a <${Ub}Student> }" -Dataset lubm).n
            @{ Facts = $facts; Students = $students; Bytes = (Get-Resident) - $before }
        })
}
Remove-Item "$($large.Path)*"
Assert-Same 'The counts of students' $large.Students (100 * (Get-LubmCount q06))

New-Bound 'Import, materialize and save LUBM x100' $large.Seconds 'LUBM x10' $small.Seconds 12
$bytes = $large.Bytes / $large.Facts
New-Figure "Resident memory for each of its $($large.Facts) facts" ('{0:0} bytes' -f $bytes) -Target '100 bytes' -Met ($bytes -le 100)
New-Figure 'Peak memory of the load, for each fact' ('{0:0} bytes' -f ($large.Peak / $large.Facts))

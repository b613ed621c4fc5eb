# LUBM x10 from N-Triples to a saved closure, through the cmdlets in a new process, in turns with gringo.
$lubm = Get-Lubm 10
$ours = @(); $gringo = @()
foreach ($round in 1..3) {
    $gringo += (Measure-Command { bash -c 'gringo --text -W none "$0/lubm.lp" > "$0/gringo.out"' $lubm }).TotalSeconds
    $ours += Invoke-Fresh -With @{ Lubm = $lubm } {
        Remove-Item "$Scratch/lubm10.mrdb*"
        $seconds = Measure-Seconds {
            New-MrStore "$Scratch/lubm10.mrdb"
            Import-MrDataset "$Shared/data/lubm/univ-bench.nt" -Name schema
            Import-MrDataset "$Lubm/lubm.nt" -Name lubm -DerivedFrom schema
            Invoke-MrMaterialization
            Disconnect-MrStore
        }
        $peak = (Get-Process -Id $PID).PeakWorkingSet64
        $null = Connect-MrStore "$Scratch/lubm10.mrdb"
        # gringo's program has the facts about individuals, and not the ontology itself.
        $facts = 'SELECT (COUNT(*) AS ?n) { ?s ?p ?o FILTER STRSTARTS(STR(IF(?p = rdf:type, ?o, ?p)), "http://www.lehigh.edu/") }'
        @{ Seconds = $seconds; Peak = $peak; Facts = (Invoke-MrQuery $facts -Dataset lubm).n }
    }
}
Assert-Same 'The counts of facts' $ours[0].Facts ([Linq.Enumerable]::Count([IO.File]::ReadLines("$lubm/gringo.out")))

New-Comparison 'Import, materialize and save LUBM x10' (Get-Median $ours.Seconds) gringo (Get-Median $gringo) 1
$peak = ($ours.Peak | Measure-Object -Maximum).Maximum / 1e6
New-Figure 'Peak memory of that process, PowerShell included' ('{0:0} MB' -f $peak) -Target '600 MB' -Met ($peak -le 600)

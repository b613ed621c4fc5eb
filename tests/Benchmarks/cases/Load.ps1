# LUBM x10 from N-Triples to a saved closure, through the cmdlets in a new process, in turns with gringo.
$lubm = Get-Lubm 10
$ours = @(); $gringo = @()
foreach ($round in 1..3) {
    $gringo += (Measure-Command { bash -c 'gringo --text -W none "$0/lubm.lp" > "$0/gringo.out"' $lubm }).TotalSeconds
    $ours += New-LubmStore 10
}
$closed = Invoke-Fresh -With @{ Path = $ours[0].Path } {
    # Read-only, so that nothing is saved.
    $null = Connect-MrStore $Path -ReadOnly
    # gringo's program has the facts about individuals, and not the ontology itself.
    $facts = 'SELECT (COUNT(*) AS ?n) { ?s ?p ?o FILTER STRSTARTS(STR(IF(?p = rdf:type, ?o, ?p)), "http://www.lehigh.edu/") }'
    @{ Facts = (Invoke-MrQuery $facts -Dataset lubm).n; Seconds = 1..5 | ForEach-Object { Measure-Seconds { Invoke-MrMaterialization lubm -Force } } }
}
Assert-Same 'The counts of facts' $closed.Facts ([Linq.Enumerable]::Count([IO.File]::ReadLines("$lubm/gringo.out")))

New-Comparison 'Import, materialize and save LUBM x10' (Get-Median $ours.Seconds) gringo (Get-Median $gringo) 5
New-Comparison 'Materialization alone' (Get-Median $closed.Seconds) gringo (Get-Median $gringo) 10
New-Figure '  the first in a process, and saving it' (Format-Seconds (Get-Median $ours.Materialize))
$peak = ($ours.Peak | Measure-Object -Maximum).Maximum / 1e6
New-Figure 'Peak memory of the load, PowerShell included' ('{0:0} MB' -f $peak) -Target '600 MB' -Met ($peak -le 600)

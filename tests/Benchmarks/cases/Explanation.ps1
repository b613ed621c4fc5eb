# One justification on LUBM x10 against materializing it, in one process, once both have been compiled.
$run = Invoke-Fresh -With @{ Lubm = Get-Lubm 10 } {
    $null = New-MrStore -InMemory
    $null = Import-MrDataset "$Shared/data/lubm/univ-bench.nt" -Name schema
    $null = Import-MrDataset "$Lubm/lubm.nt" -Name lubm -DerivedFrom schema
    $materialize = 1..3 | ForEach-Object { Measure-Seconds { Invoke-MrMaterialization lubm -Force } }
    $goals = foreach ($class in 'Person', 'Student', 'Employee', 'Chair', 'Organization') {
        Get-MrStatement lubm -Predicate rdf:type -Object "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#$class" -Origin Inferred | Select-Object -First 20
    }
    $explain = foreach ($goal in $goals) { Measure-Seconds { $goal | Get-MrExplanation } }
    @{ Materialize = $materialize; Explain = $explain }
}
Assert-Same 'The counts of explained statements' $run.Explain.Count 100

$whole = Get-Median $run.Materialize
$share = (Get-Median $run.Explain) / $whole
New-Figure 'One justification on LUBM x10, median of 100' (Format-Seconds (Get-Median $run.Explain)) "materializing $(Format-Seconds $whole)" ('{0:0.00%}' -f $share) '1%' ($share -lt 0.01)
New-Figure 'The first in a process' (Format-Seconds $run.Explain[0]) "materializing $(Format-Seconds $whole)" ('{0:0.00%}' -f ($run.Explain[0] / $whole))

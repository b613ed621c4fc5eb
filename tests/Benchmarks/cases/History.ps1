# Reads of the present before and after 10,000 small updates that leave LUBM(1) as it was, and the size of the file.
function Measure-Reads {
    $rounds = foreach ($round in 1..5) {
        Invoke-Fresh {
            $query = 'SELECT (COUNT(*) AS ?n) { ?s a <http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#Student> }'
            $first = Measure-Seconds { Connect-MrStore "$Scratch/history.mrdb"; Invoke-MrQuery $query }
            $null = 1..200 | ForEach-Object { Invoke-MrQuery $query }
            @{ First = $first; Later = (Measure-Seconds { foreach ($i in 1..200) { Invoke-MrQuery $query } }) / 200; Answer = (Invoke-MrQuery $query).n }
        }
    }
    @{ First = Get-Median $rounds.First; Later = Get-Median $rounds.Later; Answer = $rounds[0].Answer; Bytes = (Get-Item "$Scratch/history.mrdb").Length }
}

$load = Invoke-Fresh {
    Remove-Item "$Scratch/history.mrdb*"
    $null = New-MrStore "$Scratch/history.mrdb"
    $null = Import-MrDataset "$Shared/data/lubm/univ-bench.nt" -Name schema
    @{ Count = (Import-MrDataset "$Shared/data/lubm/university0.nt.gz" -Name lubm -DerivedFrom schema).Asserted }
    Disconnect-MrStore
}
$before = Measure-Reads
$edits = Invoke-Fresh {
    $null = Connect-MrStore "$Scratch/history.mrdb"
    @{ Seconds = Measure-Seconds { foreach ($i in 1..5000) { Add-MrStatement lubm "note$i" about lubm; Remove-MrStatement lubm "note$i" about lubm } } }
    Disconnect-MrStore
}
$after = Measure-Reads
Assert-Same 'The answers' $after.Answer $before.Answer

foreach ($read in @{ Key = 'First'; Work = 'Connect and first answer' }, @{ Key = 'Later'; Work = 'A later answer' }) {
    $ratio = $after[$read.Key] / $before[$read.Key]
    New-Figure "$($read.Work), after 10,000 updates" (Format-Seconds $after[$read.Key]) "before them $(Format-Seconds $before[$read.Key])" ('{0:0.00}x' -f $ratio) '1.2x' ($ratio -le 1.2)
}
New-Figure 'One small update, through the cmdlets' (Format-Seconds ($edits.Seconds / 10000))
New-Figure 'On disk: a statement loaded in bulk, with its terms' ('{0:0} bytes' -f ($before.Bytes / $load.Count))
New-Figure 'On disk: a statement with an update to add it and one to remove it' ('{0:0} bytes' -f (($after.Bytes - $before.Bytes) / 5000))

# The 14 LUBM queries on LUBM x10 against Oxigraph and DuckDB on our closure, and as a user with rules.
$path = (New-LubmStore 10).Path
Add-LubmReader $path
$view = Invoke-Fresh -With @{ Path = $path } {
    $null = Connect-MrStore $Path -ReadOnly
    Remove-Item "$Scratch/closure.nt*"
    $null = Export-MrDataset "$Scratch/closure.nt" -Dataset lubm -IncludeInferred
    $count = 'SELECT (COUNT(*) AS ?n) { ?s ?p ?o }'
    $any = 'ASK { ?s a ?class }'
    $null = Invoke-MrMaterialization lubm -Force
    $null = Invoke-MrQuery $any -Dataset lubm
    @{
        Materialize = 1..3 | ForEach-Object { Measure-Seconds { Invoke-MrMaterialization lubm -Force } }
        First = Measure-Seconds { Invoke-MrQuery $any -Dataset lubm -AsUser reader }
        Hidden = (Invoke-MrQuery $count -Dataset lubm).n - (Invoke-MrQuery $count -Dataset lubm -AsUser reader).n
        Cmdlet = 1..7 | ForEach-Object {
            Measure-Seconds { Get-Content "$Shared/data/lubm/queries/*.rq" -Raw | ForEach-Object { $null = Invoke-MrQuery $_ -Dataset lubm } }
        }
    }
}
if ($view.Hidden -le 0) { throw "The reader's rules hide nothing." }

$folder = "$Shared/data/lubm/queries"
$ours = Invoke-Core queries, $path, $folder
$oxigraph = Invoke-Peer oxigraph "$Scratch/closure.nt", $folder
$duckdb = Invoke-Peer duckdb "$Scratch/closure.nt", $folder
foreach ($query in $ours) {
    Assert-Same "DuckDB's answers to $($query.Name)" $query.Answer $duckdb[$query.Name].Answer
    $peer = $oxigraph[$query.Name]
    Assert-Same "The answers to $($query.Name)" $query.Answer $peer.Answer
    Assert-Same "The reader's answers to $($query.Name)" $query.UserAnswer $peer.Answer
    $row = New-Comparison "$($query.Name), $($query.Answer.Split()[0]) rows" $query.Seconds Oxigraph $peer.Seconds 1
    New-Figure $row.Work $row.Ours $row.Against $row.Ratio 'within 1 ms' ($query.Seconds -le $peer.Seconds + 0.001)
}
$total = ($ours.Seconds | Measure-Object -Sum).Sum
New-Comparison 'The 14 queries' $total Oxigraph ($oxigraph.Values.Seconds | Measure-Object -Sum).Sum 10
$native = ($duckdb.Values.Seconds | Measure-Object -Sum).Sum
New-Contrast 'The 14 queries' $total DuckDB $native
New-Contrast '  against its rows of numbers' $total DuckDB ($duckdb.Values.Undecoded | Measure-Object -Sum).Sum
New-Contrast '  through Invoke-MrQuery, an object for each row' (Get-Median $view.Cmdlet) DuckDB $native
New-Bound "The same as a user from whom $($view.Hidden) facts are hidden" ($ours.UserSeconds | Measure-Object -Sum).Sum 'the owner' $total 1.2
New-Bound "That user's first view" $view.First 'one materialization' (Get-Median $view.Materialize) 1

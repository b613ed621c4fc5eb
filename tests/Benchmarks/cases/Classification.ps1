# Classifying published ontologies, against a run of Konclude: below the cmdlet layer, and through it in a new process.
$ontologies = [ordered] @{
    pizza = , '../pizza/pizza.owl'; wine = 'wine.ttl', 'food.ttl'; RO = , 'ro.owl'; BFO = , 'bfo-core.owl'; OWL2Bench = , 'UNIV-BENCH-OWL2DL.owl'
    'schema.org' = , 'schemaorg-current-https.ttl'; FOAF = , 'foaf.rdf'; ORG = , 'org.nt'; SKOS = , 'skos.nt'; Time = , 'time.nt'
}
foreach ($ontology in $ontologies.Keys) {
    $files = @($ontologies[$ontology] | ForEach-Object { "$Shared/data/ontologies/$_" })
    $core = Invoke-Core ('classification', "$Scratch/konclude.nt" + $files)
    if (-not $core.Same) { throw "Our taxonomy of $ontology differs from Konclude's." }
    $asked = Invoke-Fresh -With @{ Files = $files } {
        $WarningPreference = 'Ignore'
        $null = New-MrStore -InMemory
        $null = Import-MrDataset $Files -Name d
        $classes = [Collections.Generic.List[object]]::new()
        $first = Measure-Seconds { $classes.AddRange(@(Get-MrClass d -Hierarchy)) }
        $later = foreach ($class in $classes | Select-Object -First 5) { Measure-Seconds { Get-MrClass d -SuperClassOf "<$($class.Iri)>" } }
        @{ First = $first; Second = $later[0]; Later = $later }
    }

    New-Bound "Read and classify $ontology ($($core.Pairs) subsumptions)" $core.Seconds Konclude $core.Konclude 3
    New-Bound '  the first question of a process' $asked.First Konclude $core.Konclude 3
    New-Bound '  the second question' $asked.Second 'the first' $asked.First 0.1
    New-Bound '  the median of the next five' (Get-Median $asked.Later) 'the first' $asked.First 0.1
}

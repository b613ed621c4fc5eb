# Each Describe runs its cases in one process with a heap of 1 GB. Filling that takes seconds, so one case of each kind
# does, and the others find most of it taken (Limit-Room).
BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # For a minute or so, .NET keeps the buffers in which a long text was put together.
    $Pooled = 400MB

    function Invoke-UnderHeapLimit([scriptblock] $Cases) {
        $folder = (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory).FullName
        Set-Content "$folder/cases.ps1" 'param($Child, $Module) . $Child $Module $PSScriptRoot', "$Cases"
        $earlier = $env:DOTNET_GCHeapHardLimit
        $env:DOTNET_GCHeapHardLimit = '0x{0:X}' -f 1GB
        try { $lines = Invoke-PowerShell -File "$folder/cases.ps1" "$PSScriptRoot/Memory/Child.ps1" $StagedModule }
        finally { $env:DOTNET_GCHeapHardLimit = $earlier }
        $lines | ConvertFrom-Json | Group-Object Name -AsHashTable
    }

    function Assert-Refused($Result, [string] $Cause, [long] $MayKeep = 40MB) {
        $Result.Id | Should -Be MrLimitExceeded -Because $Result.Message
        $Result.Message | Should -Match $Cause
        $Result.Updates | Should -Be 0
        $Result.IsUsable | Should -BeTrue
        $Result.KeptBytes | Should -BeLessThan $MayKeep
    }
}

Describe 'A term that is too long' {
    BeforeAll {
        $results = Invoke-UnderHeapLimit {
            $rdf = '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:">'
            $around = [ordered] @{
                'literal.nt.gz' = '<urn:s> <urn:p> "', '" .'
                'iri.nq.gz' = '<urn:s> <urn:p> <urn:', '> <urn:g> .'
                'literal.ttl.gz' = '<urn:s> <urn:p> """', '""" .'
                'iri.trig.gz' = '@prefix : <urn:> . :g { :s :p :', ' }'
                'literal.rdf.gz' = "$rdf<r:Description><p>", '</p></r:Description></r:RDF>'
                'iri.rdf.gz' = "$rdf<r:Description><p r:resource='urn:", "'/></r:Description></r:RDF>"
                'literal.jsonld.gz' = '{"urn:p":"', '"}'
                'iri.jsonld.gz' = '{"urn:p":{"@id":"urn:', '"}}'
            }
            foreach ($name in $around.Keys) {
                $block = 'x' * (1MB - 1) + ($name -in 'literal.ttl.gz', 'literal.rdf.gz' ? "`n" : 'x')
                $file = Write-Expanding $name $block 33 $around[$name]
                Test-Case $name { Import-MrDataset $file }
                if ($name -like 'literal*') {
                    $file = Write-Expanding $name $block 4096 $around[$name]
                    Test-Case "4 GB of $name" { Import-MrDataset $file }
                }
            }

            $long = 'x' * 33MB
            Test-Case '-Literal' { Add-MrStatement notes s p -Literal $long }
            $long = "INSERT DATA { GRAPH :notes { :s :p '$long' } }"
            Test-Case 'INSERT DATA' { Invoke-MrUpdate $long }
        }
    }

    It 'is refused in <_>' -ForEach @(
        'literal.nt', 'iri.nq', 'literal.ttl', 'iri.trig', 'literal.rdf', 'iri.rdf', 'literal.jsonld', 'iri.jsonld'
    ) {
        Assert-Refused $results["$_.gz"] 'literal or IRI is longer than 32 MB' -MayKeep $Pooled
    }

    It 'is refused in a small <_>.gz that expands beyond memory' -ForEach 'nt', 'ttl', 'rdf', 'jsonld' {
        Assert-Refused $results["4 GB of literal.$_.gz"] "literal or IRI is longer|literal.$_.gz"
    }

    It 'is refused from <_>' -ForEach '-Literal', 'INSERT DATA' {
        Assert-Refused $results[$_] 'literal or IRI is longer than 32 MB' -MayKeep $Pooled
    }
}

Describe 'A term that just fits' {
    BeforeAll {
        $results = Invoke-UnderHeapLimit {
            $long = 'x' * 31MB
            Test-Case 'fits' {
                Add-MrStatement notes s p -Literal $long
                $null = Export-MrDataset 'notes.nt' -Dataset notes
                $null = Import-MrDataset 'notes.nt' -Name copy
                $long.Equals((Invoke-MrQuery 'SELECT ?o { GRAPH :copy { :s :p ?o } }').o)
            }
            $queries = [ordered] @{
                CONCAT = 'SELECT (CONCAT(?o, ?o) AS ?x) { :s :p ?o }'
                GROUP_CONCAT = 'SELECT (GROUP_CONCAT(?o) AS ?x) { :s :p ?o VALUES ?n { 1 2 3 } }'
                arguments = "SELECT (CONCAT($(, 'UCASE(?o)' * 100 -join ', ')) AS ?x) { :s :p ?o }"
            }
            foreach ($name in $queries.Keys) { Test-Case $name { Invoke-MrQuery $queries[$name] } }
        }
    }

    It 'is stored, exported, imported and queried' {
        $results.fits.Output | Should -BeTrue -Because $results.fits.Message
    }

    It 'is not made longer by <_>' -ForEach 'CONCAT', 'GROUP_CONCAT' {
        Assert-Refused $results[$_] 'computed string is longer' -MayKeep $Pooled
    }

    It 'is not copied until memory runs out' {
        Assert-Refused $results.arguments 'The query needs more memory' -MayKeep $Pooled
    }
}

Describe 'A file that does not fit' {
    BeforeAll {
        $results = Invoke-UnderHeapLimit {
            function Get-Block([string] $Line) { -join (1..2000).ForEach({ $Line.Replace('#', "$_") }) }
            Limit-Room 100MB
            $literals = Get-Block "<urn:s> <urn:p> `"%-#$('x' * 1000)`" .`n"
            $files = @(
                Write-Expanding 'blanks.ttl.gz' (Get-Block "[] :p [] .`n") 20000 $Prefixes, ''
                Write-Repeated 'terms.nt.gz' $literals 150
                Write-Repeated 'statements.ttl.gz' ":s% :p $(Get-Block ':o#,') :o .`n" 12000 $Prefixes
                Write-Repeated 'plain.nt' (Get-Block "<u:s%-#> <u:p> <u:o%-#> .`n") 1200

                # Its terms fit once, as they are parsed, but not a second time in the store.
                Write-Repeated 'twice.nt.gz' $literals 40
            )
            foreach ($file in $files) { Test-Case $file { Import-MrDataset $file } }
            $file = Write-Repeated 'fits.nt' $literals 15
            Test-Case fits { (Import-MrDataset $file).Added }

            $file = Write-Repeated 'long.yaml' $literals 50 "format: 1`n"
            Test-Case $file { Import-MrConfiguration $file }
            Test-Case 'long query' { Invoke-MrQuery -Path $file }
            $file = Write-Repeated 'nodes.yaml' (Get-Block "  - x`n") 600 "format: 1`nmeta:`n"
            Test-Case $file { Import-MrConfiguration $file }
        }
    }

    It 'is refused, and its memory comes back: <_>' -ForEach @(
        'blanks.ttl.gz', 'terms.nt.gz', 'statements.ttl.gz', 'plain.nt', 'twice.nt.gz', 'long.yaml', 'nodes.yaml'
    ) {
        Assert-Refused $results[$_] "Reading $_ needs more memory.*Split the file"
    }

    It 'is refused as a query' { Assert-Refused $results['long query'] 'Reading long.yaml needs more memory' }

    It 'is refused before the heap is full: <_>' -ForEach 'terms.nt.gz', 'long.yaml', 'nodes.yaml' {
        $results[$_].RanOut | Should -BeFalse
    }

    It 'leaves room for one that does' { $results.fits.Output | Should -Be 30000 -Because $results.fits.Message }
}

Describe 'SPARQL over a cross product' {
    BeforeAll {
        $results = Invoke-UnderHeapLimit {
            Import-Turtle pairs (1..1000).ForEach({ ":s$_ :p :o$_ ." })
            $cross = '?a <urn:p> ?b . ?c <urn:p> ?d . ?e <urn:p> ?f'
            $columns = "VALUES ($((1..100).ForEach({ "?v$_" }))) { ($(1..100)) }"
            $sort = "SELECT * { $columns $cross } ORDER BY ?b ?d"
            Test-Case 'ORDER BY' { Invoke-MrQuery $sort }

            Limit-Room 50MB
            $queries = [ordered] @{
                'DISTINCT' = "SELECT (COUNT(*) AS ?n) { SELECT DISTINCT * { $cross } }"
                'GROUP BY' = "SELECT ?a (COUNT(*) AS ?n) { $cross } GROUP BY ?a ?c ?e"
                'a hash join' = "ASK { ?a <urn:p> ?x MINUS { SELECT * { $cross } LIMIT 900000000 } }"
                'CONSTRUCT' = "CONSTRUCT { ?a ?c ?e } { $cross } ORDER BY ?a"
            }
            foreach ($name in $queries.Keys) { Test-Case $name { Invoke-MrQuery $queries[$name] } }
            $insert = "INSERT { GRAPH :notes { ?a ?c ?e } } WHERE { $cross }"
            Test-Case INSERT { Invoke-MrUpdate $insert }
            Test-Case DELETE { Invoke-MrUpdate "DELETE { GRAPH :pairs { ?a ?c ?e } } WHERE { $cross }" }
            Test-Case streamed { (Invoke-MrQuery "SELECT (COUNT(*) AS ?n) { SELECT * { $cross } LIMIT 5000000 }").n }

            $null = New-MrUser ann -Password (ConvertTo-SecureString 'pw' -AsPlainText)
            $null = New-MrSecurityRule all -Right Read, Add -Restriction Repository -User ann
            $endpoint = Start-MrEndpoint -MemoryLimit 100GB -Timeout '00:10:00'
            $request = @{
                Uri = $endpoint.Uri; Method = 'Post'; NoProxy = $true; SkipHttpErrorCheck = $true
                Headers = @{ Authorization = 'Basic ' + [Convert]::ToBase64String([byte[]] [char[]] 'ann:pw') }
            }
            Test-Case served {
                foreach ($body in @{ query = $sort }, @{ update = $insert }, @{ query = 'ASK {}' }) {
                    $response = Invoke-WebRequest @request -Body $body
                    "$($response.StatusCode) $($response.Content)"
                }
            }

            $restriction = "Query CONSTRUCT { ?a <urn:p> ?b } { { SELECT DISTINCT * { $cross } } }"
            $null = New-MrSecurityRule wide -Effect Deny -Right Read -Restriction $restriction -User ann
            Test-Case rule { Get-MrStatement pairs -AsUser ann }
            Test-Case 'rule removed' {
                Remove-MrSecurityRule wide -Confirm:$false
                @(Get-MrStatement pairs -AsUser ann).Count
            }
        }
    }

    It 'is refused with <_>' -ForEach 'ORDER BY', 'DISTINCT', 'GROUP BY', 'a hash join', 'CONSTRUCT' {
        Assert-Refused $results[$_] 'The query needs more memory.*Narrow it'
    }

    It 'is refused with <_>' -ForEach 'INSERT', 'DELETE' {
        Assert-Refused $results[$_] 'The update needs more memory.*smaller parts'
    }

    It 'is refused before the heap is full' { $results['GROUP BY'].RanOut | Should -BeFalse }

    It 'is answered if it keeps no rows' { $results.streamed.Output | Should -Be 5000000 }

    It 'is refused by an endpoint whose own limit is too high, which goes on serving' {
        $query, $update, $next = $results.served.Output
        $query | Should -BeLike '422 MrLimitExceeded: The query needs more memory*'
        $update | Should -BeLike '422 MrLimitExceeded: The update needs more memory*'
        $next | Should -BeLike '200 *'
        $results.served.Updates | Should -Be 0
    }

    It 'in the query of a Deny shows the user nothing, until the rule is removed' {
        Assert-Refused $results.rule 'The query of a rule, security class or policy needs more memory'
        $results['rule removed'].Updates | Should -Be 1
        $results['rule removed'].Output | Should -Be 1000
    }
}

Describe 'A closure that does not fit' {
    BeforeAll {
        $results = Invoke-UnderHeapLimit {
            $side = 5000
            Import-Chain chain 18000
            Import-Turtle types (1..$side).ForEach({ ":i$_ a :C . :C rdfs:subClassOf :D$_ ." })
            Import-Turtle properties (1..$side).ForEach({ ":i$_ :p :o . :p rdfs:subPropertyOf :q$_ ." })
            Import-Turtle clique (1..$side).ForEach({ ":n$_ owl:sameAs :n$($_ + 1) ; :p :o$_ ." })
            $null = New-MrUser ann
            $null = New-MrSecurityRule all -Right Read -Restriction Repository -User ann
            $null = New-MrSecurityRule some -Effect Deny -Right Read -Restriction 'Instance <urn:n1>' -User ann
            $shapes = 'chain', 'types', 'properties'
            foreach ($name in $shapes) { Test-Case $name { Invoke-MrMaterialization $name } }
            Set-MrStore -FactLimit 2000000000
            Test-Case 'no fact limit' { Invoke-MrMaterialization chain }

            Limit-Room 80MB
            foreach ($name in $shapes) { Test-Case "$name as a user" { Get-MrStatement $name -AsUser ann } }
            Test-Case clique { @(Get-MrStatement clique '<urn:n1>' '<urn:p>').Count }
            Test-Case 'clique sorted' { Invoke-MrQuery 'SELECT * { ?s ?p ?o } ORDER BY ?o' -Dataset clique }

            # Each of these fits, and they do not fit together.
            $parts = (1..12).ForEach({ "part$_" })
            foreach ($name in $parts) { Import-Chain $name 2500 }
            $link = @{ Subject = '<urn:n1>'; Predicate = '<urn:p>'; Object = '<urn:n9>' }
            Test-Case together { foreach ($name in $parts) { $null = Get-MrStatement $name @link } }
            Disconnect-MrStore
            $null = Connect-MrStore 'store.mrdb'
            Test-Case reconnected { @(Get-MrStatement part12 @link).Count }
        }
    }

    It 'is refused by the fact limit, and for a restricted user in less room: <_>' -ForEach @(
        'chain', 'types', 'properties'
    ) {
        Assert-Refused $results[$_] 'Reasoning needs.*FactLimit' -MayKeep 100MB
        Assert-Refused $results["$_ as a user"] 'Reasoning needs more memory' -MayKeep 100MB
    }

    It 'is refused before the heap is full, with the fact limit raised' {
        Assert-Refused $results['no fact limit'] 'Reasoning needs more memory'
        $results['no fact limit'].RanOut | Should -BeFalse
    }

    It 'is held as one individual if it is a clique of owl:sameAs, until a query spells it out' {
        $results.clique.Output | Should -Be 5000
        Assert-Refused $results['clique sorted'] 'The query needs more memory'
    }

    It 'is refused beside the closures of other datasets, and fits in a new connection' {
        Assert-Refused $results.together 'needs more memory' -MayKeep 200MB
        $results.reconnected.Output | Should -Be 1
    }
}

# Knowledge bases whose closures are far larger than they are, at two sizes. The time for each statement shown should not grow.
function Get-Chain([string] $Target, [string] $Links) { ":$Target owl:propertyChainAxiom ($($Links -replace '\w+', ':$0')) ." }

function Get-Hierarchy([int] $Classes, [scriptblock] $Parent) {
    foreach ($i in 1..$Classes) { ":C$i a owl:Class ; rdfs:subClassOf :C$(& $Parent $i) . :n$i a :C$i ." }
}

$shapes = @(
    @{ Name = 'A transitive chain of 3,000 links'; Sizes = 3000, 1500; Statements = { param([int] $n) $n * ($n + 1) / 2 + 1 }; Turtle = {
            param([int] $n) ':p a owl:TransitiveProperty .'; foreach ($i in 1..$n) { ":n$($i - 1) :p :n$i ." } } }
    @{ Name = '5,000 aliases'; Sizes = 5000, 2500; Statements = { param([int] $n) $n * ($n - 1) }; Turtle = {
            param([int] $n) foreach ($i in 2..$n) { ":n$($i - 1) owl:sameAs :n$i ." } } }
    @{ Name = '5,000 aliases, each with a label'; Sizes = 5000, 2500; Statements = { param([int] $n) $n * (2 * $n - 1) }; Turtle = {
            param([int] $n) foreach ($i in 1..$n) { ":n1 owl:sameAs :n$($i -eq 1 ? 2 : $i) . :n$i rdfs:label 'L$i' ." } } }
    @{ Name = 'A family of 20,000 under nine chains'; Sizes = 20000, 5000; Turtle = {
            param([int] $n)
            ':parent owl:inverseOf :child ; rdfs:subPropertyOf :ancestor . :ancestor a owl:TransitiveProperty .'
            Get-Chain sibling 'parent child'; Get-Chain grandparent 'parent parent'; Get-Chain greatGrandparent 'parent parent parent'
            Get-Chain uncle 'parent sibling'; Get-Chain nephew 'sibling child'; Get-Chain cousin 'parent sibling child'
            Get-Chain secondCousin 'grandparent sibling child child'; Get-Chain forebear 'parent parent'; Get-Chain forebear 'forebear parent'
            foreach ($i in 1..$n) { ":n$i :parent :n$([Math]::Floor(($i - 1) / 3)) ." } } }
    @{ Name = '10,000 classes, 100 under each'; Sizes = 10000, 2500; Turtle = {
            param([int] $n) Get-Hierarchy $n { param([int] $i) [Math]::Floor(($i - 1) / 100) } } }
    @{ Name = '10,000 classes, 500 deep'; Sizes = 10000, 5000; Turtle = {
            param([int] $n) Get-Hierarchy $n { param([int] $i) [Math]::Max(0, $i - 20) } } }
)

# The first closure warms the process up, and the median of three more counts.
function Measure-Closure([string[]] $Files) {
    Invoke-Fresh -With @{ Files = $Files } {
        Remove-Item "$Scratch/shapes.mrdb*"
        $null = New-MrStore "$Scratch/shapes.mrdb"
        $null = Import-MrDataset $Files[0] -Name d0
        if ($Files.Count -gt 1) { $null = Import-MrDataset $Files[1] -Name d1 -DerivedFrom d0 }
        $name = "d$($Files.Count - 1)"
        $result = Invoke-MrMaterialization $name
        $seconds = foreach ($round in 1..3) { Measure-Processor { Invoke-MrMaterialization $name -Force } }
        @{ Seconds = ($seconds | Sort-Object)[1]; Statements = $result.Asserted + $result.Inherited + $result.Inferred }
    }
}

function Format-Closure([hashtable] $Run) {
    '{0}, {1:N0} statements, {2:0.#} ns each' -f (Format-Seconds $Run.Seconds), $Run.Statements, ($Run.Seconds * 1e9 / $Run.Statements)
}

function New-Shape([string] $Name, [hashtable] $Full, [hashtable] $Small) {
    $growth = ($Full.Seconds / $Full.Statements) / ($Small.Seconds / $Small.Statements)
    New-Figure $Name (Format-Closure $Full) (Format-Closure $Small) ('{0:0.0}x each' -f $growth) 'linear' ($growth -le 1.5)
}

$brick = "$Shared/data/brick/Brick.ttl"
New-Shape 'Brick with Soda Hall, and alone' (Measure-Closure $brick, "$Shared/data/brick/soda_brick.ttl") (Measure-Closure $brick)

$prefixes = '@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .'
foreach ($shape in $shapes) {
    $full, $small = foreach ($size in $shape.Sizes) {
        Set-Content -LiteralPath "$Scratch/shape.ttl" (@($prefixes) + (& $shape.Turtle $size))
        $run = Measure-Closure "$Scratch/shape.ttl"
        if ($shape.ContainsKey('Statements')) { Assert-Same "The counts of statements in '$($shape.Name)'" ([long] $run.Statements) ([long] (& $shape.Statements $size)) }
        $run
    }
    New-Shape $shape.Name $full $small
}

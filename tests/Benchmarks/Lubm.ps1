# What the cases on LUBM share.

$Ub = 'http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#'

# The folder with lubm.nt and lubm.lp for that many universities.
function Get-Lubm([int] $Copies) {
    $folder = "$Scratch/lubm$Copies"
    if (-not (Test-Path -LiteralPath "$folder/done")) {
        python3 "$Shared/tools/lubm_scale.py" $Copies $folder
        if ($LASTEXITCODE) { throw 'lubm_scale.py failed.' }
        $null = New-Item "$folder/done"
    }
    $folder
}

# Imports, materializes and saves that many universities through the cmdlets in a new process.
function New-LubmStore([int] $Copies) {
    Invoke-Fresh -With @{ Lubm = Get-Lubm $Copies; Path = "$Scratch/lubm$Copies.mrdb" } {
        Remove-Item "$Path*"
        $step = @{}
        $seconds = Measure-Seconds {
            New-MrStore $Path
            Import-MrDataset "$Shared/data/lubm/univ-bench.nt" -Name schema
            Import-MrDataset "$Lubm/lubm.nt" -Name lubm -DerivedFrom schema
            $step.Seconds = Measure-Seconds { Invoke-MrMaterialization }
            Disconnect-MrStore
        }
        @{ Path = $Path; Seconds = $seconds; Materialize = $step.Seconds; Peak = (Get-Process -Id $PID).PeakWorkingSet64 }
    }
}

# Adds the user reader, whose class, property and deny rules hide a part of the data but nothing that the 14 queries return.
function Add-LubmReader([string] $Path) {
    $null = Invoke-Fresh -With @{ Path = $Path; Ub = $Ub } {
        $null = Connect-MrStore $Path
        $null = New-MrUser reader
        $rule = @{ Right = 'Read'; User = 'reader' }
        $null = New-MrSecurityRule ontology @rule -Restriction Schema
        $null = New-MrSecurityRule classes @rule -Restriction (New-MrRestriction -Class "${Ub}Person", "${Ub}Organization", "${Ub}Course")
        $null = New-MrSecurityRule authors @rule -Restriction (New-MrRestriction -Property "${Ub}publicationAuthor")
        $null = New-MrSecurityRule interests @rule -Effect Deny -Restriction (New-MrRestriction -Property "${Ub}researchInterest")
        Disconnect-MrStore
        @{}
    }
}

# The number of rows that a query has on one university.
function Get-LubmCount([string] $Query) { [IO.File]::ReadAllLines("$Shared/data/lubm/answers/$Query.tsv").Count - 1 }

# A store in which 3,000 professors share a role with a personal rule.
function New-ProfessorStore([int] $Copies) {
    $path = (New-LubmStore $Copies).Path
    $null = Invoke-Fresh -With @{ Path = $path; Ub = $Ub } {
        $null = Connect-MrStore $Path
        $null = Set-MrPrefix ub $Ub
        $null = New-MrRole professor
        $rule = @{ Right = 'Read'; Role = 'professor' }
        $null = New-MrSecurityRule ontology @rule -Restriction Schema
        $null = New-MrSecurityRule classes @rule -Restriction 'Class ub:Course, ub:Publication, ub:Faculty'
        $null = New-MrSecurityRule phones @rule -Effect Deny -Restriction 'Property ub:telephone'
        $null = New-MrSecurityRule advisees @rule -Restriction 'Query CONSTRUCT { ?s ?p ?o } { ?s ub:advisor mr:currentUser ; ?p ?o }'
        $null = New-MrSecurityRule papers -Right Add, Remove -Role professor -Restriction 'Class ub:Publication'
        $advisors = Invoke-MrQuery 'SELECT ?a (COUNT(*) AS ?n) { ?s ub:advisor ?a } GROUP BY ?a ORDER BY ?a LIMIT 3000' -Dataset lubm
        $number = 0
        $null = $advisors | ForEach-Object {
            [pscustomobject] @{ Name = "p$(($number++))"; Iri = "$($_.a)"; Role = 'professor'; Description = "$($_.n)" }
        } | New-MrUser
        Disconnect-MrStore
        @{}
    }
    $path
}

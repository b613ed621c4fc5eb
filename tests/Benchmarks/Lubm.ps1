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

# A meta level of 10,000 datasets and 10,000 users, and a quarter of it, through the cmdlets. Each size has a process of its own.
# The times are processor time, since waiting for the disk would hide what one addition costs.
$runs = foreach ($size in 10000, 2500) {
    Remove-Item "$Scratch/meta*.mrdb*"
    $run = Invoke-Fresh -With @{ Size = $size } {
        function Measure-Level([int] $Size) {
            # Five datasets have each colour, a user trusts three colours, and two datasets in five are complete enough.
            $colours = $Size / 5
            $datasets = foreach ($i in 1..$Size) { @{ Name = "d$i"; DerivedFrom = 'schema' } }
            $users = foreach ($i in 1..$Size) { @{ Name = "u$i"; Role = 'staff' } }
            $assertions = foreach ($i in 1..$Size) {
                @{ Subject = "d$i"; Predicate = 'wp:hasColor'; Object = "c$($i % $colours)" }
                @{ Subject = "d$i"; Predicate = 'dq:LDSCompleteness'; Literal = [decimal] (($i * 7) % 1000) / 1000 }
                foreach ($k in 0..2) { @{ Subject = "c$(($i + $k) % $colours)"; Predicate = 'isTrustedColor'; Object = "u$i" } }
            }
            $null = New-MrStore "$Scratch/meta$Size.mrdb"
            $load = Measure-Processor {
                New-MrRole staff
                New-MrDataset schema
                Add-MrStatement -Dataset schema -Subject Report -Predicate rdfs:subClassOf -Object Document
                New-MrPolicy complete -Construct 'CONSTRUCT { ?d a :Complete } WHERE { ?d dq:LDSCompleteness ?share FILTER (?share >= 0.6) }'
                $datasets | New-MrDataset
                $users | New-MrUser
                $assertions | Add-MrMetaAssertion
                New-MrSecurityRule by-source -Right Read -Role staff -DatasetWhere 'wp:hasColor some (isTrustedColor value mr:currentUser)'
            }
            $seen = @{}
            $visible = Measure-Processor { $seen.Pairs = @(Get-MrVisibility -VisibleOnly).Count }
            $changes = [ordered] @{
                User = { New-MrUser "new$_" -Role staff }
                Role = { New-MrRole "role$_" -ParentRole staff }
                Trust = { Add-MrMetaAssertion "c$(10 + $_)" -Predicate isTrustedColor -Object u1 }
                Quality = { Add-MrMetaAssertion "d$_" -Predicate dq:LDSCompleteness -Literal (0.9001d + $_ / 1000d) }
            }
            $result = @{ Load = $load; Visible = $visible; Pairs = $seen.Pairs }
            foreach ($change in $changes.Keys) {
                $result[$change] = 1..15 | ForEach-Object { Measure-Processor { & $changes[$change]; Test-MrAccess -User u1 -Dataset d1 -Right Read } }
            }
            $result + @{ Trusted = @(Get-MrVisibility -User u1 -VisibleOnly).Count }
        }
        $null = Measure-Level 500
        Measure-Level $Size
    }
    Assert-Same 'The counts of visible pairs' $run.Pairs (3 * 5 * $size)
    Assert-Same 'The counts of datasets after trusting more colours' $run.Trusted ((3 + 15) * 5)
    $run + (Invoke-Fresh -With @{ Size = $size } {
            $null = Connect-MrStore "$Scratch/meta500.mrdb"
            $null = Test-MrAccess -User u1 -Dataset d1 -Right Read
            $null = Connect-MrStore "$Scratch/meta$Size.mrdb"
            $null = Get-MrUser u1
            @{ Whole = Measure-Processor { Test-MrAccess -User u1 -Dataset d1 -Right Read } }
        })
}
$full, $quarter = $runs

New-Growth 'Pipe in 10,000 datasets, 10,000 users and 50,000 assertions' $full.Load $quarter.Load 4
New-Growth 'List the visible pairs with -VisibleOnly' $full.Visible $quarter.Visible 4
New-Growth 'Close the whole level in a new process, and read' $full.Whole $quarter.Whole 4
$labels = [ordered] @{ User = 'user'; Role = 'role'; Trust = 'trusted colour'; Quality = 'quality figure' }
foreach ($change in $labels.Keys) {
    New-Comparison "Add one $($labels[$change]), and read" (Get-Median $full[$change]) 'the whole level' $full.Whole 10
    New-Growth '  against the size of the level' (Get-Median $full[$change]) (Get-Median $quarter[$change]) 4
}

# Adds what is new in the staged module to the snapshot of the public surface. It never takes a line away.
Import-Module $StagedModule
. "$Checkout/tests/Compatibility/Describe.ps1"

$snapshot = "$Checkout/tests/Compatibility/surface.txt"
$lines = [Collections.Generic.SortedSet[string]]::new([string[]] (@(Get-Content $snapshot) + @(Get-SurfaceLine)), [StringComparer]::Ordinal)
[IO.File]::WriteAllText($snapshot, ($lines -join "`n") + "`n")

# One access decision on HP Labs' americas_small against Casbin and Cedar. Half of the questions are granted pairs.
$folder = "$Shared/data/rbac/americas_small"
$null = Invoke-Fresh -With @{ Folder = $folder; Import = "$PSScriptRoot/../../Pester/Import-RoleSet.ps1" } {
    Remove-Item "$Scratch/decision.mrdb*"
    $null = New-MrStore "$Scratch/decision.mrdb"
    & $Import $Folder
    Disconnect-MrStore
    @{}
}

$granted = [IO.File]::ReadAllLines("$folder/user-permission.tsv")
$random = [Random]::new(1)
$pairs = foreach ($i in 1..1000) {
    $one = $granted[$random.Next(1, $granted.Count)]
    $i % 2 ? $one : "$($one.Split("`t")[0])`t$($random.Next(1, 1588))"
}
$pairs -replace '^(\d+)\t', "u`$1`tp" | Set-Content -LiteralPath "$Scratch/questions.tsv"
$known = [Collections.Generic.HashSet[string]] $granted

$ours = Invoke-Core decisions, "$Scratch/decision.mrdb", "$Scratch/questions.tsv"
$casbin = Invoke-Peer casbin $folder, "$Scratch/questions.tsv"
$cedar = Invoke-Peer cedar $folder, "$Scratch/questions.tsv"
$cmdlet = Invoke-Fresh {
    $null = Connect-MrStore "$Scratch/decision.mrdb" -ReadOnly
    $questions = Import-Csv "$Scratch/questions.tsv" -Delimiter "`t" -Header User, Dataset
    @{
        Called = 1..7 | ForEach-Object { Measure-Seconds { foreach ($each in $questions) { Test-MrAccess $each.User Read $each.Dataset } } }
        Piped = 1..21 | ForEach-Object { Measure-Seconds { $questions | Test-MrAccess -Right Read } }
        Answers = -join ($questions | Test-MrAccess -Right Read).ForEach({ [int] $_ })
    }
}
foreach ($other in $casbin, $cedar, $cmdlet) { Assert-Same 'The decisions' $ours.Answers $other.Answers }
Assert-Same 'The decisions and the published pairs' $ours.Answers (-join $pairs.ForEach({ [int] $known.Contains($_) }))

New-Comparison 'One decision on americas_small' $ours.Seconds Casbin $casbin.Seconds 1000
New-Figure '  among the first 1,000 of a process, without ReadyToRun' (Format-Seconds $ours.First)
New-Contrast 'One decision below the cmdlet layer' $ours.Seconds Cedar $cedar.Seconds
New-Contrast '  piped to Test-MrAccess' ((Get-Median $cmdlet.Piped) / $pairs.Count) Cedar $cedar.Seconds
New-Contrast '  by a call of its own' ((Get-Median $cmdlet.Called) / $pairs.Count) Cedar $cedar.Seconds

# 3,000 professors of LUBM x10, each with a view of their own, through the cmdlets.
# Each user's description is the number of their advisees, which their query must find.
$queries = {
    $null = Connect-MrStore $Path
    $users = @(Get-MrUser)
    function Measure-Query([object] $User) {
        $clock = [Diagnostics.Stopwatch]::StartNew()
        $row = Invoke-MrQuery 'SELECT (COUNT(*) AS ?x) { ?s ub:advisor ?a }' -Dataset lubm -AsUser $User.Name
        $clock.Elapsed.TotalSeconds
        if ($row.x -ne $User.Description) { throw "$($User.Name) sees $($row.x) advisees, not $($User.Description)." }
    }
    $result = @{ Materialize = 1..7 | ForEach-Object { Measure-Seconds { Invoke-MrMaterialization lubm -Force } } }
    $result.Shared = Measure-Query $users[0]
    $before = [GC]::GetTotalMemory($true)
    $result.First = foreach ($user in $users) { Measure-Query $user }
    $result.Bytes = ([GC]::GetTotalMemory($true) - $before) / $users.Count
    $result.Repeat = foreach ($user in $users) { Measure-Query $user }
    $result.Floor = foreach ($round in 1..1000) {
        $clock = [Diagnostics.Stopwatch]::StartNew()
        $null = Invoke-MrQuery 'ASK {}' -Dataset lubm
        $clock.Elapsed.TotalSeconds
    }

    # An edit adds a publication, which every professor reads.
    $result.Edited = foreach ($number in 1..200) {
        Add-MrStatement lubm "paper$number" rdf:type ub:Publication
        Measure-Query $users[$number]
    }
    foreach ($round in 0..4) {
        $result.Owner += @(foreach ($number in 1..200) { Measure-Seconds { Add-MrStatement lubm "paper$number" ub:name -Literal "By the owner $round" } })
        $result.Restricted += @(
            foreach ($number in 1..200) {
                Measure-Seconds { Add-MrStatement lubm "paper$number" ub:name -Literal "By a professor $round" -AsUser $users[$number].Name }
            }
        )
    }
    $result
}

$path = New-ProfessorStore 10

# Each question has a process of its own. It is asked on three connections in turn, each of which starts without any view.
$questions = [ordered] @{
    'Who can see one statement' = 1, '(Get-MrAccess -Dataset lubm @statement | Where-Object Allowed).Count'
    'The visibility of everyone' = 20, '(Get-MrVisibility -Dataset lubm).Count'
    'The preview of a new Deny' = 20, "(Compare-MrAccess { New-MrSecurityRule mail -Effect Deny -Right Read -Role professor -Restriction 'Property ub:emailAddress' }).Count"
    'The findings' = 40, '@(Get-MrFinding).Count'
}
$answers = foreach ($question in $questions.Values) {
    Invoke-Fresh -With @{ Path = $path; Question = $question[1] } {
        $answer = @{}
        $answer.Seconds = foreach ($round in 1..3) {
            $null = Connect-MrStore $Path
            $null = Invoke-MrMaterialization lubm -Force
            $one = Get-MrStatement lubm -Predicate ub:advisor -Object (Get-MrUser p0).Iri | Select-Object -First 1
            $statement = @{ Subject = $one.Subject; Predicate = $one.Predicate; Object = $one.Object }
            Measure-Seconds { $answer.Rows = & ([scriptblock]::Create($Question)) }
            Disconnect-MrStore
        }
        $answer
    }
}
Assert-Same 'The readers of one statement' $answers[0].Rows 1

$run = Invoke-Fresh -With @{ Path = $path } $queries
$large = Invoke-Fresh -With @{ Path = New-ProfessorStore 100 } $queries
$once = @{ Other = 'one materialization'; OtherSeconds = ($run.Materialize | Measure-Object -Minimum).Minimum }
function Get-Net([hashtable] $Run, [string] $Name) { (Get-Median $Run[$Name]) - (Get-Median $Run.Floor) }

New-Bound "A user's first query" (Get-Net $run First) @once -Limit 0.02
New-Bound '  a repeat' (Get-Net $run Repeat) @once -Limit 0.01
New-Bound '  the first after an edit' (Get-Net $run Edited) @once -Limit 0.02
New-Bound '  the first on LUBM x100' (Get-Net $large First) 'on x10' (Get-Net $run First) 2
New-Figure '  the very first, which makes the shared view' (Format-Seconds $run.Shared)
New-Figure 'Memory for each user' ('{0:0} KB' -f ($run.Bytes / 1e3)) -Target '100 KB' -Met ($run.Bytes -lt 1e5)
New-Bound "A professor's write" (Get-Median $run.Restricted) "the owner's" (Get-Median $run.Owner) 3
foreach ($at in 0..3) {
    New-Bound "$(@($questions.Keys)[$at]), $($answers[$at].Rows) rows" $answers[$at].Seconds[-1] @once -Limit $questions[$at][0]
    New-Figure '  the first time in a process' (Format-Seconds $answers[$at].Seconds[0])
}

# Adding or removing one statement of LUBM x10 and then querying, through the cmdlets, against the full load.
$load = New-LubmStore 10
Add-LubmReader $load.Path
$run = Invoke-Fresh -With @{ Path = $load.Path; Ub = $Ub; Common = "$Checkout/build/Common.ps1" } {
    . $Common
    $null = Connect-MrStore $Path
    # Only inference makes the head of a department a Chair, so a stale closure gives a wrong answer.
    $department = 'http://www.Department0.University0.edu'
    function Measure-Edit([string] $Verb, [string] $Head, [hashtable] $As, [switch] $Elsewhere) {
        $edit = "$Verb-MrStatement lubm $Head '${Ub}headOf' '$department'"
        if ($Elsewhere) { $null = Invoke-PowerShell -Command "Import-Module '$Module'; Connect-MrStore '$Path'; $edit" }
        $here = [scriptblock]::Create($Elsewhere ? '' : $edit)
        $seen = @{}
        Measure-Seconds { & $here; $seen.Chair = Invoke-MrQuery "ASK { :$Head a <${Ub}Chair> }" -Dataset lubm @As }
        if ($seen.Chair -ne ($Verb -eq 'Add')) { throw "The answer after '$edit' is wrong." }
    }

    $result = @{}
    foreach ($who in 'Owner', 'User') {
        $as = $who -eq 'User' ? @{ AsUser = 'reader' } : @{}
        $null = Invoke-MrQuery 'ASK { ?s a ?class }' -Dataset lubm @as
        foreach ($verb in 'Add', 'Remove') { $result["$who$verb"] = foreach ($i in 1..9) { Measure-Edit $verb "head$i" $as } }
    }
    foreach ($verb in 'Add', 'Remove') { $result["Other$verb"] = foreach ($i in 1..3) { Measure-Edit $verb "head$i" @{} -Elsewhere } }
    $result
}

foreach ($verb in 'Add', 'Remove') {
    New-Bound "$verb one statement, then query" (Get-Median $run["Owner$verb"]) 'the full load' $load.Seconds 0.01
    New-Bound '  and query as a user with rules' (Get-Median $run["User$verb"]) 'the full load' $load.Seconds 0.01
    New-Bound '  the query after another process did it' (Get-Median $run["Other$verb"]) 'the full load' $load.Seconds 0.01
}
New-Figure 'The first edit and query of a process' (Format-Seconds $run.OwnerAdd[0])

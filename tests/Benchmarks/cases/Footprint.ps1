# What the parts of LUBM x100 take in memory, and what is left once the dataset is unloaded.
$path = New-ProfessorStore 100
$run = Invoke-Fresh -With @{ Path = $path } {
    function Measure-Heap([scriptblock] $Step) { $before = [GC]::GetTotalMemory($true); $null = & $Step; [GC]::GetTotalMemory($true) - $before }
    $null = Connect-MrStore $Path -ReadOnly
    $all = 'SELECT (COUNT(*) AS ?n) { ?s ?p ?o }'
    [ordered] @{
        'The file'               = (Get-Item -LiteralPath $Path).Length
        'The dictionary'         = Measure-Heap { Invoke-MrQuery $all -Dataset schema }
        'The dataset'            = Measure-Heap { Invoke-MrQuery $all -Dataset lubm }
        "The professors' view"   = Measure-Heap { Invoke-MrQuery $all -Dataset lubm -AsUser p1 }
        'Unloading the dataset'  = Measure-Heap { Set-MrStore -Unload lubm }
        Statements               = (Get-MrDataset lubm).Asserted
    }
}
foreach ($part in $run.Keys -ne 'Statements') {
    New-Figure $part ('{0:0} MB' -f ($run[$part] / 1MB)) -Ratio ('{0:0} bytes a statement' -f ($run[$part] / $run.Statements))
}

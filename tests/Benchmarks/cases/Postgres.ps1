# The same work on a file and on the PostgreSQL database in MR_POSTGRES, in turns. Its schemas stay there.
if (-not $env:MR_POSTGRES) { return Write-Warning 'The case Postgres was skipped, because MR_POSTGRES names no database.' }

function New-Address([string] $Backend) {
    Remove-Item "$Scratch/backend.mrdb*"
    $Backend -eq 'SQLite' ? @{ Path = "$Scratch/backend.mrdb" } : @{ ConnectionString = "$env:MR_POSTGRES;Schema=b$([guid]::NewGuid().ToString('N'))" }
}

function Measure-Lubm([hashtable] $Address) {
    $load = Invoke-Fresh -With @{ Lubm = Get-Lubm 10; Address = $Address } {
        @{ Seconds = Measure-Seconds {
                New-MrStore @Address
                Import-MrDataset "$Shared/data/lubm/univ-bench.nt" -Name schema
                Import-MrDataset "$Lubm/lubm.nt" -Name lubm -DerivedFrom schema
                Invoke-MrMaterialization
                Disconnect-MrStore
            }
        }
    }
    Invoke-Fresh -With @{ Address = $Address; Ub = $Ub; Load = $load.Seconds } {
        $result = @{ Load = $Load }
        $result.Start = Measure-Seconds { Connect-MrStore @Address; $result.Students = (Invoke-MrQuery "SELECT (COUNT(*) AS ?n) { ?s a <${Ub}Student> }" -Dataset lubm).n }
        $edits = foreach ($i in 1..201) {
            Measure-Seconds {
                Add-MrStatement lubm "head$i" "${Ub}headOf" 'http://www.Department0.University0.edu'
                if (-not (Invoke-MrQuery "ASK { :head$i a <${Ub}Chair> }" -Dataset lubm)) { throw 'The edit is not seen.' }
            }
        }
        $result.Edit = ($edits | Sort-Object)[100]

        $null = New-MrUser reader
        $null = New-MrSecurityRule all -Right Read -Restriction Repository -User reader
        $http = [Net.Http.HttpClient]::new([Net.Http.SocketsHttpHandler] @{ UseProxy = $false })
        $http.DefaultRequestHeaders.Add('Authorization', "Bearer $((New-MrToken reader).Token | ConvertFrom-SecureString -AsPlainText)")
        $uri = "$((Start-MrEndpoint).Uri)?query=$([uri]::EscapeDataString("ASK { :head1 a <${Ub}Chair> }"))"
        $requests = foreach ($i in 1..10001) {
            $clock = [Diagnostics.Stopwatch]::StartNew()
            if (-not $http.GetStringAsync($uri).Result.Contains('true')) { throw 'The answer is wrong.' }
            $clock.Elapsed.TotalSeconds
        }
        $result.Request = ($requests | Sort-Object)[5000]
        Disconnect-MrStore
        $result
    }
}

function Measure-Catalog([hashtable] $Address) {
    $null = Invoke-Fresh -With @{ Address = $Address } {
        $null = New-MrStore @Address
        $null = New-MrUser (1..100000).ForEach({ "user$_" })
        @{}
    }
    Invoke-Fresh -With @{ Address = $Address } {
        $before = [GC]::GetTotalMemory($true)
        @{ Seconds = Measure-Seconds { Connect-MrStore @Address }; Bytes = [GC]::GetTotalMemory($true) - $before }
    }
}

$runs = @{ SQLite = @(); PostgreSQL = @() }
foreach ($round in 1..3) { foreach ($backend in 'SQLite', 'PostgreSQL') { $runs[$backend] += Measure-Lubm (New-Address $backend) } }
Assert-Same 'The students' $runs.PostgreSQL.Students $runs.SQLite.Students
function Get-Pair([string] $Name) { (Get-Median $runs.PostgreSQL.$Name), (Get-Median $runs.SQLite.$Name) }

$ours, $theirs = Get-Pair Load
New-Bound 'Import, materialize and save LUBM x10' $ours SQLite $theirs 2
$ours, $theirs = Get-Pair Start
New-Contrast 'Connect, and answer from the saved closure' $ours SQLite $theirs
$ours, $theirs = Get-Pair Edit
New-Contrast 'Add one statement, then query' $ours SQLite $theirs
$ours, $theirs = Get-Pair Request
New-Figure 'A request to the endpoint' (Format-Seconds $ours) "SQLite $(Format-Seconds $theirs)" "+$(Format-Seconds ($ours - $theirs))" '+1 ms' ($ours - $theirs -lt 0.001)
$ours, $theirs = (Measure-Catalog (New-Address PostgreSQL)), (Measure-Catalog (New-Address SQLite))
New-Contrast 'Connect to a store of 100,000 users' $ours.Seconds SQLite $theirs.Seconds
New-Figure '  their memory' ('{0:0} MB' -f ($ours.Bytes / 1MB))

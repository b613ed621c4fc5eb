# What the cases share: fresh processes, peers, medians, and the rows that they print.

# Runs a block in a new PowerShell with the module imported and $Shared and $Scratch set, and returns its hashtable.
function Invoke-Fresh([scriptblock] $Block, [hashtable] $With = @{}) {
    $values = $With + @{ Shared = $Shared; Scratch = $Scratch; Module = $Module } | ConvertTo-Json -Compress
    Set-Content -LiteralPath "$Scratch/fresh.ps1" @"
`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'
('$($values -replace "'", "''")' | ConvertFrom-Json -AsHashtable).GetEnumerator() | ForEach-Object { Set-Variable `$_.Key `$_.Value }
function Measure-Seconds([scriptblock] `$Work) { `$clock = [Diagnostics.Stopwatch]::StartNew(); `$null = . `$Work; `$clock.Elapsed.TotalSeconds }
function Measure-Processor([scriptblock] `$Work) { `$start = [Environment]::CpuUsage.TotalTime; `$null = . `$Work; ([Environment]::CpuUsage.TotalTime - `$start).TotalSeconds }
Import-Module `$Module
& {$Block} | ConvertTo-Json -Compress
"@
    Invoke-PowerShell -File "$Scratch/fresh.ps1" | Select-Object -Last 1 | ConvertFrom-Json -AsHashtable
}

function Get-Median([double[]] $Values) { ($Values | Sort-Object)[[int][Math]::Floor($Values.Count / 2)] }

function Format-Seconds([double] $Seconds) {
    $Seconds -ge 1 ? '{0:0.00} s' -f $Seconds : $Seconds -ge 0.001 ? '{0:0.0} ms' -f ($Seconds * 1e3) : '{0:0.00} µs' -f ($Seconds * 1e6)
}

function New-Figure([string] $Work, [string] $Ours, [string] $Against, [string] $Ratio, [string] $Target, [Nullable[bool]] $Met) {
    [pscustomobject] @{ Work = $Work; Ours = $Ours; Against = $Against; Ratio = $Ratio; Target = $Target; Met = $null -eq $Met ? '' : $Met ? 'yes' : 'NO' }
}

# A row for a time that should be at least $Factor times better than a peer's.
function New-Comparison([string] $Work, [double] $Seconds, [string] $Peer, [double] $PeerSeconds, [double] $Factor) {
    $ratio = $PeerSeconds / $Seconds
    New-Figure $Work (Format-Seconds $Seconds) "$Peer $(Format-Seconds $PeerSeconds)" ('{0:0.0}x faster' -f $ratio) "${Factor}x" ($ratio -ge $Factor)
}

# A row for a time beside a peer's, with no target.
function New-Contrast([string] $Work, [double] $Seconds, [string] $Peer, [double] $PeerSeconds) {
    $ratio = $PeerSeconds -ge $Seconds ? '{0:0.0}x faster' -f ($PeerSeconds / $Seconds) : '{0:0.0}x slower' -f ($Seconds / $PeerSeconds)
    New-Figure $Work (Format-Seconds $Seconds) "$Peer $(Format-Seconds $PeerSeconds)" $ratio
}

# A row for work that was timed at two sizes. It counts as linear while the time for one unit grows by less than half.
function New-Growth([string] $Work, [double] $Seconds, [double] $SmallSeconds, [double] $Scale) {
    $ratio = $Seconds / $SmallSeconds
    New-Figure $Work (Format-Seconds $Seconds) "1/$Scale of it $(Format-Seconds $SmallSeconds)" ('{0:0.0}x' -f $ratio) 'linear' ($ratio -le 1.5 * $Scale)
}

function Assert-Same([string] $What, [object] $Ours, [object] $Theirs) {
    if ("$Ours" -cne "$Theirs") { throw "$What differ: ours is $Ours, and the other is $Theirs." }
}

# A row for a time that should be at most $Limit times another.
function New-Bound([string] $Work, [double] $Seconds, [string] $Other, [double] $OtherSeconds, [double] $Limit) {
    $ratio = $Seconds / $OtherSeconds
    $format = $Limit -lt 1 ? '{0:0.##%}' : '{0:0.##}x'
    New-Figure $Work (Format-Seconds $Seconds) "$Other $(Format-Seconds $OtherSeconds)" ($format -f $ratio) ($format -f $Limit) ($ratio -le $Limit)
}

# Runs a measure of tests/MetaReasons.Benchmarks.
function Invoke-Core([string[]] $Arguments) {
    Invoke-Dotnet build "$Checkout/tests/MetaReasons.Benchmarks" --configuration Release --verbosity quiet --nologo | Out-Host
    Invoke-Dotnet "$Artifacts/build/bin/MetaReasons.Benchmarks/release/MetaReasons.Benchmarks.dll" @Arguments | ConvertFrom-Json -AsHashtable
}

# Runs a script of peers/ beside its packages, which are installed in the scratch folder.
function Invoke-Peer([string] $Name, [string[]] $Arguments) {
    $folder = [IO.Directory]::CreateDirectory("$Scratch/peers").FullName
    Get-ChildItem -LiteralPath "$PSScriptRoot/peers" | Copy-Item -Destination $folder
    npm install --prefix $folder --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel error | Write-Verbose
    if ($LASTEXITCODE) { throw 'npm could not install the peers.' }
    $output = node "$folder/$Name.mjs" @Arguments
    if ($LASTEXITCODE) { throw "$Name failed." }
    $output | ConvertFrom-Json -AsHashtable
}

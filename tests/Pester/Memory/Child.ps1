# Dot-sourced by each process that Memory.Tests.ps1 starts under a heap limit.
param([string] $Module, [string] $Folder)

Set-StrictMode -Version Latest
Import-Module $Module
Set-Location -LiteralPath $Folder
[Environment]::CurrentDirectory = $Folder
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$Heap = [GC]::GetGCMemoryInfo().TotalAvailableMemoryBytes
$Prefixes = '@prefix : <urn:> . @prefix owl: <http://www.w3.org/2002/07/owl#> . ' +
    '@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .'

$null = New-MrStore 'store.mrdb'
$null = New-MrDataset notes

# Holds memory as a script's own data would, so that work finds only that much room before the heap counts as full.
function Limit-Room([long] $Bytes) {
    $script:Ballast = $null
    $script:Ballast = [byte[]]::new(0.85 * $Heap - $Bytes - [GC]::GetTotalMemory($true))
}

# Writes a block over and over, each time with its number in place of '%'. A name that ends in .gz is compressed.
function Write-Repeated([string] $Name, [string] $Block, [int] $Times, [string] $Start) {
    $stream = [IO.File]::Create($Name)
    if ($Name -like '*.gz') {
        $stream = [IO.Compression.GZipStream]::new($stream, [IO.Compression.CompressionLevel]::Fastest)
    }
    $writer = [IO.StreamWriter]::new($stream, [Text.UTF8Encoding]::new(), 64KB)
    $writer.Write($Start)
    foreach ($number in 1..$Times) { $writer.Write($Block.Replace('%', "$number")) }
    $writer.Dispose()
    $Name
}

function Compress-Text([string] $Text) {
    $packed = [IO.MemoryStream]::new()
    $gzip = [IO.Compression.GZipStream]::new($packed, [IO.Compression.CompressionLevel]::Optimal)
    $writer = [IO.StreamWriter]::new($gzip)
    $writer.Write($Text)
    $writer.Dispose()
    , $packed.ToArray()
}

# Writes a small gzip file that expands to a block, that many times, between two texts.
function Write-Expanding([string] $Name, [string] $Block, [int] $Times, [string[]] $Around) {
    $parts = @(, (Compress-Text $Around[0])) + @(, (Compress-Text $Block)) * $Times + @(, (Compress-Text $Around[1]))
    $file = [IO.File]::Create($Name)
    foreach ($part in $parts) { $file.Write($part, 0, $part.Length) }
    $file.Dispose()
    $Name
}

function Import-Turtle([string] $Name, [string[]] $Line) {
    [IO.File]::WriteAllLines("$Name.ttl", [string[]] (@($Prefixes) + $Line))
    $null = Import-MrDataset "$Name.ttl"
}

function Import-Chain([string] $Name, [int] $Length) {
    Import-Turtle $Name (@(':p a owl:TransitiveProperty .') + (1..$Length).ForEach({ ":n$_ :p :n$($_ + 1) ." }))
}

# Runs a case, and prints how it ended and what became of the store.
function Test-Case([string] $Case, [scriptblock] $Action) {
    $update = (Get-MrStore).Update
    $held = [GC]::GetTotalMemory($true)
    $result = [ordered] @{ Name = $Case }
    try { $result.Output = & $Action }
    catch {
        $result.Id = $_.FullyQualifiedErrorId.Split(',')[0]
        $result.Message = $_.Exception.Message
        $result.RanOut = $_.Exception.GetBaseException().GetType() -eq [OutOfMemoryException]
    }
    $result.Updates = (Get-MrStore).Update - $update
    Add-MrStatement notes case ended -Literal $Case
    $result.IsUsable = @(Get-MrStatement notes case ended -Literal $Case).Count -eq 1

    # A command's thread holds its input until it has ended, which may be just after the command.
    foreach ($attempt in 1..8) {
        $result.KeptBytes = [GC]::GetTotalMemory($true) - $held
        if ($result.KeptBytes -lt 40MB -or -not $result.Contains('Id')) { break }
        Start-Sleep -Milliseconds 100
    }
    $result | ConvertTo-Json -Compress
}

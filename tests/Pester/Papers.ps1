# What the tests of the papers' own examples share.

function New-PaperStore {
    $null = New-MrStore -InMemory
    $null = New-MrDataset d
}

function New-TurtleFile([string] $Text) {
    $file = "$TestDrive/$(New-Guid).ttl"
    $prefixes = Get-MrPrefix | ForEach-Object { "@prefix $($_.Name): <$($_.Namespace)> ." }
    Set-Content $file (@($prefixes) + '@prefix dc: <http://purl.org/dc/elements/1.1/> .' + "$Text .")
    $file
}

function Import-Turtle([string] $Text, [string] $Dataset = 'd', [hashtable] $More = @{}) {
    $null = Import-MrDataset (New-TurtleFile $Text) -Name $Dataset -ErrorAction Stop @More
}

function Get-WarningText([scriptblock] $Block) { "$(Get-Warning $Block)" }

function Get-Readable([string] $User, [hashtable] $More = @{}) {
    (Get-MrStatement -AsUser $User @More).Dataset | Sort-Object -Unique
}

# Stands in for the cmdlets that name a store, so that tests written for files run on PostgreSQL.
# At each store's path lies a small file that names its schema. Any other file is opened as usual.

function Invoke-OnSchema([string] $Cmdlet, [hashtable] $Arguments, [switch] $IsNew) {
    $file = $Arguments.Path -and $Arguments.Path -notlike 'postgresql:*' ? $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Arguments.Path) : $null
    $schema = if ($Arguments.Path -match '^postgresql://.*/(\w+)$') { $Matches[1] }
    elseif ([IO.File]::Exists($file)) { if ([IO.File]::ReadAllText($file) -match '^schema (\w+)$') { $Matches[1] } }
    elseif ($IsNew -and ([bool] $file -xor $Arguments.InMemory)) { "s$([guid]::NewGuid().ToString('N'))" }
    if ($schema) {
        'Path', 'InMemory' | ForEach-Object { $Arguments.Remove($_) }
        $Arguments.ConnectionString = "$env:MR_POSTGRES;Schema=$schema"
    }
    & "MetaReasons\$Cmdlet" @Arguments
    if ($? -and $IsNew -and $schema -and $file -and -not $Arguments.WhatIf) { [IO.File]::WriteAllText($file, "schema $schema") }
}

function New-MrStore {
    [CmdletBinding(SupportsShouldProcess)]
    param([string] $Path, [switch] $InMemory, [string] $Namespace)
    Invoke-OnSchema New-MrStore $PSBoundParameters -IsNew
}

function Copy-MrStore {
    [CmdletBinding(SupportsShouldProcess)]
    param([string] $Path, [object] $At, [object] $Store, [string] $AsUser, [switch] $PassThru)
    Invoke-OnSchema Copy-MrStore $PSBoundParameters -IsNew
}

function Connect-MrStore {
    [CmdletBinding()]
    param([string] $Path, [object] $Credential, [string[]] $ActiveRole, [switch] $ReadOnly)
    Invoke-OnSchema Connect-MrStore $PSBoundParameters
}

function Test-MrStore {
    [CmdletBinding()]
    param([string] $Path, [object] $Credential, [object] $Store, [switch] $Full)
    Invoke-OnSchema Test-MrStore $PSBoundParameters
}

# Checks the layout of C# with CSharpier, its style with dotnet format, and scripts with PowerShell's own parser.
using namespace System.Management.Automation.Language

[CmdletBinding()]
param()

function Get-ScriptProblem([string] $Path) {
    $errors = $null
    $script = [Parser]::ParseFile($Path, [ref] $null, [ref] $errors)
    foreach ($problem in $errors) { "${Path}:$($problem.Extent.StartLineNumber): $($problem.Message)" }
    if ($Path.EndsWith('.Tests.ps1')) { return }

    foreach ($parameter in $script.FindAll({ $args[0] -is [ParameterAst] }, $true)) {
        if (-not $parameter.Attributes.Where({ $_ -is [TypeConstraintAst] })) {
            "${Path}:$($parameter.Extent.StartLineNumber): The parameter $($parameter.Name) has no type."
        }
    }
}

$problems = Get-ChildItem -LiteralPath $Checkout | Where-Object Name -NE 'artifacts' |
    ForEach-Object { $_.PSIsContainer ? (Get-ChildItem -LiteralPath $_.FullName -Recurse -File) : $_ } |
    Where-Object Extension -In '.ps1', '.psm1', '.psd1' |
    ForEach-Object { Get-ScriptProblem $_.FullName }
$problems

# CSharpier wraps code, but neither comments nor strings.
$longLines = Get-ChildItem -LiteralPath "$Checkout/src" -Recurse -Filter *.cs | Select-String -Pattern '^.{121}'
$longLines | ForEach-Object { "$($_.Path):$($_.LineNumber): The line is longer than 120 columns." }

# The tool manifest, which pins the version, is found from the current folder.
Push-Location -LiteralPath $Checkout
dotnet tool exec csharpier -- check src tests
$isUnformatted = $LASTEXITCODE -ne 0
Pop-Location

dotnet format style $Solution --verify-no-changes
$breaksStyle = $LASTEXITCODE -ne 0
dotnet format analyzers $Solution --verify-no-changes --no-restore
exit ($problems -or $longLines -or $isUnformatted -or $breaksStyle -or $LASTEXITCODE ? 1 : 0)

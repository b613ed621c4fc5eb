# Checks C# with dotnet format, and scripts with PowerShell's own parser.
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

dotnet format $Solution --verify-no-changes
exit ($problems -or $LASTEXITCODE ? 1 : 0)

# Runs the benchmark cases against the staged module.
[CmdletBinding()]
param([string[]] $Name)

function ConvertTo-Literal([string[]] $Text) {
    $Text.ForEach({ "'$([Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($_))'" }) -join ','
}

# -File cannot pass an array.
$command = "& $(ConvertTo-Literal "$Checkout/tests/Benchmarks/Invoke-Benchmark.ps1") -Module $(ConvertTo-Literal $StagedModule)"
if ($Name) { $command += " -Name $(ConvertTo-Literal $Name)" }
Invoke-PowerShell -Command $command

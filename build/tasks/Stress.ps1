# Kills writers, and runs writers and readers together, for longer than the tests do.
[CmdletBinding()]
param()

Invoke-Dotnet build "$Checkout/tests/MetaReasons.Stress" --configuration Release --verbosity quiet --nologo
$program = "$Artifacts/build/bin/MetaReasons.Stress/release/MetaReasons.Stress.dll"
Invoke-Dotnet $program kill 200
Invoke-Dotnet $program crowd 250

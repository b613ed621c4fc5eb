# Kills writers, flips bits, and runs writers and readers together, for longer than the tests do.
[CmdletBinding()]
param()

Invoke-Dotnet build "$Checkout/tests/MetaReasons.Stress" --configuration Release --verbosity quiet --nologo
$program = "$Artifacts/build/bin/MetaReasons.Stress/release/MetaReasons.Stress.dll"
Invoke-Dotnet $program kill 800
Invoke-Dotnet $program kill-migration "$Checkout/tests/Compatibility/format-1/store.mrdb" 200
Invoke-Dotnet $program flip "$Checkout/tests/Compatibility/format-2/store.mrdb" 10000
Invoke-Dotnet $program crowd 250
if (Test-Path /usr/lib/postgresql) { Invoke-Dotnet $program failover 10 }
else { Write-Warning "The failovers were skipped. They need Debian's postgresql." }

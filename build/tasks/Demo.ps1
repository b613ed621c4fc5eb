# Runs the main job on the university example.
[CmdletBinding()]
param()

Reset-Folder "$Artifacts/demo"
Invoke-PowerShell -File "$Checkout/examples/university/Invoke-Example.ps1" -Module $StagedModule -Path "$Artifacts/demo/university.mrdb"

$cmdlets = Import-Module -Assembly ([MetaReasons.Hosting.ModuleLoadContext]::LoadCmdlets()) -PassThru

# PowerShell exports nothing from an assembly that it still has on record, so a re-import must find it gone.
$ExecutionContext.SessionState.Module.OnRemove = { Remove-Module $cmdlets -Force -WhatIf:$false -Confirm:$false }

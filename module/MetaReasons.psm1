$cmdlets = Import-Module -Assembly ([MetaReasons.Hosting.ModuleLoadContext]::LoadCmdlets()) -PassThru

$ExecutionContext.SessionState.Module.OnRemove = {
    # Import-Module -Force removes the module too, and must leave the store open. Only the caller's text tells them apart.
    $isRemoval = (Get-PSCallStack)[1].Position.Text -match '(?<![\w-])(Remove-Module|rmo)(?![\w-])'
    $store = Get-Variable MrCurrentStore -Scope Global -ValueOnly -ErrorAction Ignore

    # A store in memory stays open, since closing would lose it.
    if ($isRemoval -and $store -is [MetaReasons.StoreInfo] -and $store.Path -and $store.IsConnected) {
        Disconnect-MrStore $store -WhatIf:$false -Confirm:$false
    }

    # PowerShell exports nothing from an assembly that it still has on record, so a re-import must find it gone.
    Remove-Module $cmdlets -Force -WhatIf:$false -Confirm:$false
}

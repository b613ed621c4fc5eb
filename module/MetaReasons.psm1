# A process keeps the build that it loaded first, even if another has been installed since.
$model = [IO.Path]::Combine($PSScriptRoot, 'MetaReasons.Model.dll')
$loaded = 'MetaReasons.Hosting.ModuleLoadContext' -as [type]
if (-not $loaded) { $null = [Reflection.Assembly]::LoadFrom($model) }
elseif ($loaded.Assembly.GetName().Version -ne [Reflection.AssemblyName]::GetAssemblyName($model).Version) {
    throw "This process has loaded MetaReasons $($loaded.Assembly.GetName().Version.ToString(3)). " +
    'Start a new one to use another version.'
}

$assembly = [MetaReasons.Hosting.ModuleLoadContext]::LoadCmdlets()
$cmdlets = Import-Module -Assembly $assembly -PassThru

# So that Export-Csv writes the items of a list. A types file could not name a type of the private load context.
$adapter = $assembly.GetType('MetaReasons.PowerShell.Output.OutputAdapter')
$types = foreach ($name in $adapter::AdaptedTypes()) {
    $type = [Management.Automation.Runspaces.TypeData]::new($name)
    $type.TypeAdapter = $adapter
    # A job would otherwise turn a time or a restriction into text.
    $type.SerializationDepth = 2
    $type
}
Update-TypeData -TypeData $types -Force -WhatIf:$false -Confirm:$false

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

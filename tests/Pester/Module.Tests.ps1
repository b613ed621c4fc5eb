BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Loading' {
    BeforeEach { $store = New-MrStore -InMemory }
    AfterEach { Close-Store }

    It 'survives Import-Module -Force twice and Remove-Module, with the current store' {
        $shell = New-Shell @"
            `$PSModuleAutoLoadingPreference = 'None'
            `$null = New-MrStore -InMemory; `$null = New-MrUser ann
            1..2 | ForEach-Object { Import-Module '$StagedModule' -Force; (Get-MrUser).Name }
            Remove-Module MetaReasons
            [bool] (Get-Command Get-MrUser -ListImported -ErrorAction Ignore)
            Import-Module '$StagedModule'
            (Get-Command Get-MrUser).ModuleName
"@
        $shell.Invoke() | Should -Be 'ann', 'ann', $false, 'MetaReasons'
        $shell.Streams.Error | Should -BeNullOrEmpty
    }

    It 'refuses a second version in one process' {
        $other = (New-Item "$TestDrive/other" -ItemType Directory).FullName
        Copy-Item "$StagedModule/MetaReasons.psm1" $other
        # Any assembly of another version will do, since it is never loaded.
        Copy-Item ([psobject].Assembly.Location) "$other/MetaReasons.Model.dll"
        { Import-Module "$other/MetaReasons.psm1" -ErrorAction Stop } |
            Should -Throw "*has loaded MetaReasons $(Get-ModuleVersion)*"
    }

    It 'shows scripts the model, and keeps its dependencies to itself' {
        $store | Should -BeOfType ([MetaReasons.StoreInfo])
        [Runtime.Loader.AssemblyLoadContext]::Default.Assemblies.GetName().Name -match 'MetaReasons|Sqlite|Yaml' | Should -Be 'MetaReasons.Model'
    }

    It 'ships native SQLite for three systems on two processors' {
        (Get-ChildItem "$StagedModule/lib/runtimes/*/native/*sqlite3*").Directory.Parent.Name | Sort-Object |
            Should -Be 'linux-arm64', 'linux-x64', 'osx-arm64', 'osx-x64', 'win-arm64', 'win-x64'
    }

    It 'writes from parallel runspaces through one store object' {
        1..12 | ForEach-Object -ThrottleLimit 3 -Parallel {
            Import-Module $using:StagedModule
            $null = New-MrUser "u$_" -Store $using:store
        }
        (Get-MrUser).Count | Should -Be 12
    }

    It 'leaves no current store behind in a pooled runspace' {
        $seen = 1..3 | ForEach-Object -ThrottleLimit 1 -Parallel {
            Import-Module $using:StagedModule
            @{ Runspace = [runspace]::DefaultRunspace.Id; HadStore = Test-MrStore }
            $null = New-MrStore -InMemory
        }
        @($seen.Runspace | Select-Object -Unique).Count | Should -BeLessThan 3
        $seen.HadStore | Should -Be $false, $false, $false
    }
}

Describe 'Every cmdlet' {
    BeforeAll { $cmdlets = Get-Command -Module MetaReasons }

    It 'that changes something supports -WhatIf' {
        $cmdlets | Where-Object { $_.Verb -notin 'Get', 'Compare', 'Resolve', 'Register', 'Test', 'Connect' -and $_.Name -notin 'Invoke-MrQuery', 'New-MrRestriction' } |
            Where-Object { -not $_.Parameters.ContainsKey('WhatIf') } | Should -BeNullOrEmpty
    }

    It 'leaves nothing to the prompts and silent conversions of PowerShell''s binder' {
        $cmdlets.ParameterSets.Parameters | Where-Object { $_.IsMandatory -or $_.ValueFromPipelineByPropertyName } | Should -BeNullOrEmpty
    }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Runs the main job in a new process that can find the module only in $Modules.
    function Assert-MainJob($Modules) {
        $job = "$TestDrive/$(New-Guid)"
        Copy-Item $University $job -Recurse -ProgressAction Ignore
        $output = Invoke-PowerShell -WorkingDirectory $job -Command "
            `$env:PSModulePath = '$Modules', (Join-Path `$PSHOME Modules) -join [IO.Path]::PathSeparator
            ./Invoke-Example.ps1 | Out-String -Width 120
            Invoke-RestMethod ([uri]::new((Start-MrEndpoint -Store (New-MrStore -InMemory)).Uri, '/health')) -NoProxy
            (Get-Module MetaReasons).ModuleBase"
        $output | Should -Contain '  bob finds 1 at risk'
        $output | Should -Contain '  alice finds 0 at risk'
        $output | Should -Contain ok
        $output[-1] | Should -Be (Join-Path $Modules 'MetaReasons' (Get-ModuleVersion))
    }
}

Describe 'Installed outside the checkout' {
    BeforeAll {
        $dataHome = $env:XDG_DATA_HOME
        $env:XDG_DATA_HOME = (New-Item "$TestDrive/data" -ItemType Directory).FullName
    }
    AfterAll { $env:XDG_DATA_HOME = $dataHome }

    # Only on Linux can PSResourceGet be kept from the user's real list of repositories.
    It 'from the package, through a PSResourceGet repository' -Skip:(-not $IsLinux) {
        # Install-PSResource ignores XDG_DATA_HOME and would write to the user's real module folder.
        $modules = (New-Item "$TestDrive/saved" -ItemType Directory).FullName
        $null = Invoke-PowerShell -Command "
            `$ErrorActionPreference = 'Stop'
            . '$Checkout/build/Common.ps1'
            & '$Checkout/build/tasks/Package.ps1' -Destination '$TestDrive/feed'
            Register-PSResourceRepository local '$TestDrive/feed' -Trusted
            Save-PSResource MetaReasons -Repository local -Path '$modules' -Quiet"
        Assert-MainJob $modules
        foreach ($platform in $Platforms) { "$modules/MetaReasons/*/lib/kestrel/$platform/Microsoft.AspNetCore.Server.Kestrel.Core.dll" | Should -Exist }
    }

    It 'from a clone of a git URL' {
        # The working tree is committed to a scratch repository, so that this tests the files as they are now.
        $origin = "$TestDrive/origin.git"
        $git = '--git-dir', $origin, '--work-tree', $Checkout, '-c', 'user.name=Test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false'
        git -c init.defaultBranch=main init --quiet --bare $origin
        git -C $Checkout @git add --all
        git @git commit --quiet --message 'The working tree'
        git clone --quiet "file://$origin" "$TestDrive/clone"

        $modules = Join-Path $TestDrive 'modules'
        $null = Invoke-PowerShell -File "$TestDrive/clone/build.ps1" Install -Destination $modules -SkipReadyToRun
        Remove-Item "$TestDrive/clone" -Recurse -Force -ProgressAction Ignore
        Assert-MainJob $modules
    }
}

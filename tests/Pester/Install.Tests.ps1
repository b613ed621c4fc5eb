BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    . "$PSScriptRoot/Manual.ps1"

    # Runs the tutorial that was installed, the endpoint included, in a new process that can find the module only in $Modules.
    function Assert-Tutorial($Modules) {
        $installed = Join-Path $Modules 'MetaReasons' (Get-ModuleVersion)
        Assert-Page "$installed/docs/tutorial.md" $Modules
        Invoke-PowerShell -Command "
            `$env:PSModulePath = '$Modules', (Join-Path `$PSHOME Modules) -join [IO.Path]::PathSeparator
            (Import-Module MetaReasons -PassThru).ModuleBase
            (Get-Help about_MetaReasons_Rules).Name" | Should -Be $installed, about_MetaReasons_Rules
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
        Assert-Tutorial $modules
        foreach ($platform in $Platforms) { "$modules/MetaReasons/*/lib/kestrel/$platform/Microsoft.AspNetCore.Server.Kestrel.Core.dll" | Should -Exist }
        Get-Content "$modules/MetaReasons/*/ThirdPartyNotices.txt" -Raw | Should -Match 'Npgsql [\d.]+\s+Copyright'
    }

    It 'from a clone of a git URL' {
        # The working tree is committed to a scratch repository, so that this tests the files as they are now.
        $origin = "$TestDrive/origin.git"
        $git = '--git-dir', $origin, '--work-tree', $Checkout, '-c', 'user.name=Test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false'
        git -c init.defaultBranch=main init --quiet --bare $origin
        git -C $Checkout @git add --all
        git @git commit --quiet --message 'The working tree'
        git clone --quiet "file://$origin" "$TestDrive/clone"

        # The README's commands, as they stand there. Its Test is what is running now.
        $modules = Join-Path $TestDrive 'modules'
        $commands = [regex]::Matches((Get-Content -Raw "$TestDrive/clone/README.md"), '(?ms)^```sh\r?\n(.*?)^```').ForEach({ $_.Groups[1].Value -split '\r?\n' }) -replace '\s*#.*' -ne ''
        $commands.ForEach({ (-split $_)[-1] }) | Should -Be Demo, Test, Install
        Push-Location "$TestDrive/clone"
        try {
            $demo = Invoke-Expression "$($commands[0]) -SkipReadyToRun"
            $null = Invoke-Expression "$($commands[2]) -SkipReadyToRun -Destination '$modules'"
        }
        finally { Pop-Location }
        $demo | Should -Contain '  bob finds 1 at risk'
        $demo | Should -Contain '  alice finds 0 at risk'
        Remove-Item "$TestDrive/clone" -Recurse -Force -ProgressAction Ignore
        Assert-Tutorial $modules
    }
}

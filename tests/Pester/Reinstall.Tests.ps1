# Installing a build where another of the same version is installed, and perhaps loaded.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Install-From([string] $StagedModule) {
        $ErrorActionPreference = 'Stop'
        & "$Checkout/build/tasks/Install.ps1" -Destination $modules 6>$null
    }

    function Get-Import { "`$env:PSModulePath = '$modules'; Import-Module MetaReasons -ErrorAction Stop" }

    function Get-BuildOfNewShell {
        Invoke-PowerShell -Command "$(Get-Import); `$null = New-MrStore -InMemory; $showBuild"
    }

    # A process that has imported the module, and runs the script when Complete-Shell tells it to.
    function Start-Shell([string] $Script) {
        $program, $arguments = Get-PowerShellCommand
        $arguments += '-Command', "$(Get-Import); 'ready'; `$null = [Console]::ReadLine(); $Script"
        $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] $arguments)
        $start.RedirectStandardInput = $start.RedirectStandardOutput = $true
        $shell = [Diagnostics.Process]::Start($start)
        $shells.Add($shell)
        $shell.StandardOutput.ReadLine() | Should -Be ready
        $shell
    }

    function Complete-Shell([Diagnostics.Process] $Shell) {
        $Shell.StandardInput.Close()
        $Shell.StandardOutput.ReadToEnd().Trim() -split '\r?\n'
        $Shell.WaitForExit()
    }

    function Get-InstalledFile {
        Get-ChildItem $target -Recurse -File | Get-FileHash | ForEach-Object { "$($_.Path) $($_.Hash)" }
    }

    # The compiler gives each build of an assembly an id. The second build is the first with another id.
    $showBuild = '[MetaReasons.Term].Module.ModuleVersionId.Guid'
    $firstId, $secondId = [MetaReasons.Term].Module.ModuleVersionId, [guid]::NewGuid()
    $second = "$TestDrive/second"
    Copy-Item $StagedModule $second -Recurse -ProgressAction Ignore
    $bytes = [IO.File]::ReadAllBytes("$second/MetaReasons.Model.dll")
    $latin1 = [Text.Encoding]::Latin1
    $at = $latin1.GetString($bytes).IndexOf($latin1.GetString($firstId.ToByteArray()), [StringComparison]::Ordinal)
    $secondId.ToByteArray().CopyTo($bytes, $at)
    [IO.File]::WriteAllBytes("$second/MetaReasons.Model.dll", $bytes)
}

Describe 'Install' {
    BeforeEach {
        $modules = Join-Path $TestDrive (New-Guid)
        $target = Join-Path $modules MetaReasons (Get-ModuleVersion)
        $shells = [Collections.Generic.List[Diagnostics.Process]]::new()
    }
    AfterEach { foreach ($shell in $shells) { $shell.Kill(); $shell.WaitForExit() } }

    It 'goes beside a loaded build, and removes it once its shell has ended' {
        Install-From $StagedModule
        # Only now does the shell load SQLite and most assemblies, and import the module into a second runspace.
        $shell = Start-Shell "
            `$store = New-MrStore -InMemory
            1 | ForEach-Object -Parallel { Import-Module MetaReasons; (New-MrUser kim -Store `$using:store).Name }
            $showBuild"

        Install-From $second

        Get-BuildOfNewShell | Should -Be $secondId.Guid
        Complete-Shell $shell | Should -Be kim, $firstId.Guid
        Get-ChildItem "$target/builds" | Should -HaveCount 2
        Install-From $second
        Get-ChildItem "$target/builds" | Should -HaveCount 1
    }

    It 'goes beside a loaded copy that was unpacked from the package' {
        $null = New-Item (Split-Path $target) -ItemType Directory
        Copy-Item $StagedModule $target -Recurse -ProgressAction Ignore
        $shell = Start-Shell "`$null = New-MrStore -InMemory; (New-MrUser kim).Name; $showBuild"

        Install-From $second

        Get-BuildOfNewShell | Should -Be $secondId.Guid
        Complete-Shell $shell | Should -Be kim, $firstId.Guid
        Install-From $second
        (Get-ChildItem $target -Exclude .*).Name | Sort-Object | Should -Be builds, docs, en-US, examples, MetaReasons.psd1, README.md
    }

    It 'gives a module with its version, its help and its tables' {
        Install-From $StagedModule
        $output = Invoke-PowerShell -Command "
            $(Get-Import)
            (Get-Module MetaReasons -ListAvailable).Version.ToString()
            (Get-Help New-MrStore).Synopsis
            [bool] (Get-FormatData MetaReasons.StoreInfo)"
        $output | Should -Be (Get-ModuleVersion), (Get-Help New-MrStore).Synopsis, True
    }

    It 'changes nothing when <Obstacle>' -ForEach @(
        @{ Obstacle = 'a copy fails'; Held = { "$second/lib/MetaReasons.Syntax.dll" }; Message = 'Nothing was*' }
        @{ Obstacle = 'another install is running'; Held = { "$target/.install.lock" }; Message = 'Another install*' }
        if ($IsWindows) {
            @{ Obstacle = 'the manifest is open'; Held = { "$target/MetaReasons.psd1" }; Message = 'Nothing was*' }
        }
    ) {
        Install-From $StagedModule
        $before = Get-InstalledFile
        $file = [IO.File]::Open((& $Held), 'Open', 'ReadWrite', 'None')
        try { { Install-From $second } | Should -Throw $Message } finally { $file.Dispose() }
        Get-InstalledFile | Should -Be $before
    }
}

# Sets up Wine, puts the Windows programs together in artifacts/wine, and runs them.

$WineFolder = Join-Path $Artifacts 'wine'

# A prefix holds a link to /. Inside the checkout, it would trap whatever follows links, as the search for modules does.
$WinePrefix = Join-Path ([IO.Path]::GetTempPath()) "metareasons-wine-$(New-Guid)"

function Find-WineProgram([string[]] $Name) {
    # Debian keeps them out of PATH.
    $candidates = $Name.ForEach({ "/usr/lib/wine/$_" }) + $Name
    $found = Get-Command $candidates -CommandType Application -ErrorAction Ignore | Select-Object -First 1
    $found.Source ?? $(throw "$($Name[0]) was not found. On Debian, install the package wine64.")
}

function ConvertTo-WinePath([string] $Path) { 'Z:' + [IO.Path]::GetFullPath($Path).Replace('/', '\') }

function ConvertTo-ShellText([string[]] $Word) { $Word.ForEach({ "'" + $_.Replace("'", "'\''") + "'" }) -join ' ' }

# A command line for sh that runs with our prefix. PSModulePath would lead to the modules of the Linux PowerShell.
function Get-WineCommand([string[]] $Word) {
    $environment = @(
        'env', '-u', 'PSModulePath', '-u', 'DISPLAY', '-u', 'WAYLAND_DISPLAY', "WINEPREFIX=$WinePrefix"
        'WINEDEBUG=-all,err+virtual', 'WINEDLLOVERRIDES=winemenubuilder.exe,winedbg.exe=', 'LC_ALL=C.UTF-8'
        'DOTNET_EnableWriteXorExecute=0', 'POWERSHELL_TELEMETRY_OPTOUT=1', 'POWERSHELL_UPDATECHECK=Off'
    )
    ConvertTo-ShellText ($environment + $Word)
}

function New-WinePrefix {
    $null = [IO.Directory]::CreateDirectory($WinePrefix, 'UserRead, UserWrite, UserExecute')
    # Without these two libraries, Wine does not offer to download Mono and Gecko.
    $overrides = 'WINEDLLOVERRIDES=winemenubuilder.exe,mscoree,mshtml='
    sh -c "$(Get-WineCommand $overrides, (Find-WineProgram wine64, wine), wineboot) >/dev/null"
    if ($LASTEXITCODE) { throw "wineboot failed with exit code $LASTEXITCODE." }
}

# Ends the processes of our prefix, and no others.
function Remove-WinePrefix {
    try {
        $server = Find-WineProgram wineserver64, wineserver
        foreach ($order in '--kill', '--wait') { sh -c (Get-WineCommand $server, $order) }
    }
    finally { [IO.Directory]::Delete($WinePrefix, $true) }
}

function Publish-WindowsProgram([string] $Project, [string] $Name) {
    Reset-Folder "$WineFolder/$Name"
    # Without the last slash, the SDK misreads a path that ends in "dotnet".
    Invoke-Dotnet publish "$PSScriptRoot/$Project" --output "$WineFolder/$Name/" --verbosity quiet --nologo
}

function Publish-WindowsDotnet { Publish-WindowsProgram DotnetHost dotnet }

# The PowerShell tool holds a Windows build too, but one that needs an installed .NET.
function Publish-WindowsPowerShell {
    Publish-WindowsProgram PowerShellHost pwsh
    $tools = Get-Content -LiteralPath "$Checkout/.config/dotnet-tools.json" | ConvertFrom-Json
    $packages = Invoke-Dotnet msbuild "$PSScriptRoot/PowerShellHost" '-getProperty:NuGetPackageRoot'
    $source = Join-Path $packages "powershell/$($tools.tools.powershell.version)/tools/net10.0/any/win"
    if (-not (Test-Path -LiteralPath $source)) { throw "$source is missing. Run 'dotnet tool restore'." }

    $leftOut = 'pwsh.exe', 'pwsh.runtimeconfig.json', 'runtimes'
    $common = Get-ChildItem -LiteralPath $source | Where-Object Name -NotIn $leftOut
    $specific = Get-ChildItem -LiteralPath "$source/runtimes/win", "$source/runtimes/win-x64" -Recurse -Filter *.dll
    $common + $specific | Copy-Item -Destination "$WineFolder/pwsh" -Recurse -Force -ProgressAction Ignore
    # Without this list, the runtime takes every assembly in the folder.
    Remove-Item -LiteralPath "$WineFolder/pwsh/pwsh.deps.json"
}

# Runs pwsh or dotnet, returns the lines that it printed, and sets $LASTEXITCODE.
function Invoke-Wine([string] $Program, [string[]] $Argument) {
    $exe = "$WineFolder/$Program/$Program.exe"
    $command = Get-WineCommand (@((Find-WineProgram wine64, wine), $exe) + $Argument)
    $log = "$WineFolder/output.log"
    # PowerShell needs a console, and so a terminal. Its output goes to a file, since Wine's console garbles lines.
    # Wine makes a new file's ACL from the umask, and the tests need one that lets others read.
    $onTerminal = "umask 022; $command >$(ConvertTo-ShellText $log) 2>&1"
    # A program that crashes in Wine may never end.
    $null | timeout 480 env SHELL=/bin/sh script --quiet --return --command $onTerminal /dev/null | Out-Null
    Get-Content -LiteralPath $log | Where-Object { $_ -notlike 'wine: Read access denied for device*' }
}

# Puts the part of ASP.NET Core that the endpoint needs into the staged module. PowerShell does not have it.

function Get-AssemblyReference([string] $Path) {
    $file = [Reflection.PortableExecutable.PEReader]::new([IO.File]::OpenRead($Path))
    try {
        $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($file)
        foreach ($handle in $metadata.AssemblyReferences) { $metadata.GetString($metadata.GetAssemblyReference($handle).Name) }
    }
    finally { $file.Dispose() }
}

# Copies from a folder of ASP.NET Core all that the module's assemblies refer to, at any depth.
function Copy-Kestrel([string] $Framework, [string] $Platform) {
    $target = "$StagedModule/lib/kestrel/$Platform"
    Reset-Folder $target
    $waiting = [Collections.Generic.Queue[string]]::new([string[]] [IO.Directory]::GetFiles("$StagedModule/lib", '*.dll'))
    while ($waiting.Count) {
        foreach ($name in Get-AssemblyReference $waiting.Dequeue()) {
            if ([IO.File]::Exists("$target/$name.dll") -or -not [IO.File]::Exists("$Framework/$name.dll")) { continue }
            [IO.File]::Copy("$Framework/$name.dll", "$target/$name.dll")
            $waiting.Enqueue("$target/$name.dll")
        }
    }
}

# For this machine, from the .NET SDK.
function Copy-LocalKestrel {
    $installed = foreach ($line in dotnet --list-runtimes) {
        if ($line -match '^Microsoft\.AspNetCore\.App (10\.\d+\.\d+) \[(.+)\]$') { @{ Version = [version] $Matches[1]; Folder = $Matches[2] } }
    }
    $newest = $installed | Sort-Object { $_.Version } | Select-Object -Last 1
    if (-not $newest) { throw 'The .NET SDK has no ASP.NET Core 10 runtime. Install the whole SDK.' }
    $system = $IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux'
    $processor = "$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()
    Copy-Kestrel (Join-Path $newest.Folder $newest.Version) "$system-$processor"
}

# For any platform, from its runtime pack, in the version that the SDK chooses.
function Copy-PackedKestrel([string] $Platform) {
    $answer = Invoke-Dotnet msbuild "$Checkout/build/Kestrel" -restore "-property:RuntimeIdentifier=$Platform" `
        '-target:ResolveFrameworkReferences' '-getItem:ResolvedRuntimePack' | Out-String | ConvertFrom-Json
    $pack = $answer.Items.ResolvedRuntimePack | Where-Object FrameworkName -EQ Microsoft.AspNetCore.App
    Copy-Kestrel "$($pack.PackageDirectory)/runtimes/$Platform/lib/net10.0" $Platform
}

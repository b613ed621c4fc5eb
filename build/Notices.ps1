# Lists the packages that the staged module carries, each with its licence and copyright as its own metadata gives them.
function Get-ThirdPartyNotice {
    $packages = Invoke-Dotnet msbuild "$Checkout/src/MetaReasons.PowerShell" '-getProperty:NuGetPackageRoot'
    $dependencies = Get-Content -LiteralPath "$StagedModule/lib/MetaReasons.PowerShell.deps.json" | ConvertFrom-Json -AsHashtable
    'MetaReasons carries these libraries, each under its own licence.'
    foreach ($library in $dependencies.libraries.Values | Where-Object { $_.type -eq 'package' } | Sort-Object { $_.path }) {
        $about = ([xml] (Get-Content -Raw -Path "$packages/$($library.path)/*.nuspec")).package.metadata
        ''
        "$($about.id) $($about.version)"
        $about.copyright ? $about.copyright : "By $($about.authors)"
        $about.license.type -eq 'file' ? (Get-Content -LiteralPath "$packages/$($library.path)/$($about.license.InnerText)") : $about.licenseUrl
    }
    '', 'ASP.NET Core, in lib/kestrel', 'Copyright (c) .NET Foundation and Contributors', 'https://licenses.nuget.org/MIT'
}

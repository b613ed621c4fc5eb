BeforeDiscovery {
    $root = Convert-Path "$PSScriptRoot/../.."
    $pages = @(Get-Item "$root/README.md") + (Get-ChildItem "$root/docs", "$root/examples" -Recurse -Filter *.md) |
        ForEach-Object { [IO.Path]::GetRelativePath($root, $_.FullName) }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Manual.ps1"
    $cmdlets = @{}
    Get-Command -Module MetaReasons | ForEach-Object { $cmdlets[$_.Name] = $_ }

    function Get-Prose($Path) { [IO.File]::ReadAllText($Path) -replace '(?ms)^\s*```.*?^\s*```' }
    function Get-Link($Path) { [regex]::Matches((Get-Prose $Path) -replace '`[^`\n]*`', '\]\((?!https?:)([^)\s]+)\)').ForEach({ $_.Groups[1].Value }) }
    function Get-Target($Path, $Link) { $Link.StartsWith('#') ? $Path : [IO.Path]::GetFullPath($Link.Split('#')[0], (Split-Path $Path)) }

    # As GitHub makes them.
    function Get-Anchor($Path) {
        [regex]::Matches((Get-Prose $Path), '(?m)^#+ (.+?)\r?$').ForEach({ $_.Groups[1].Value.ToLowerInvariant() -replace '[^\w\- ]' -replace ' ', '-' })
    }
}

Describe '<_>' -ForEach $pages {
    BeforeAll { $path = Join-Path $Checkout $_ }

    It 'links only to files and headings that exist' {
        Get-Link $path | Where-Object {
            $target, $anchor = (Get-Target $path $_), $_.Split('#')[1]
            -not (Test-Path -LiteralPath $target) -or ($anchor -and $anchor -cnotin (Get-Anchor $target))
        } | Should -BeNullOrEmpty
    }

    It 'names only cmdlets and parameters that exist' {
        $text = [IO.File]::ReadAllText($path)
        [regex]::Matches($text, '\b[A-Z][a-z]+-Mr[A-Z]\w+').Value | Where-Object { $_ -and $_ -ne 'Verb-MrNoun' -and -not $cmdlets[$_] } | Should -BeNullOrEmpty
        $unknown = foreach ($block in [regex]::Matches($text, '(?ms)^```powershell\r?\n(.*?)^```')) {
            $code = [scriptblock]::Create($block.Groups[1].Value).Ast
            foreach ($parameter in $code.FindAll({ $args[0] -is [Management.Automation.Language.CommandParameterAst] }, $true)) {
                $cmdlet = $cmdlets["$($parameter.Parent.GetCommandName())"]
                if ($cmdlet -and $parameter.ParameterName -notin @($cmdlet.Parameters.Keys) + $cmdlet.Parameters.Values.Aliases) { "$cmdlet $parameter" }
            }
        }
        $unknown | Should -BeNullOrEmpty
    }
}

Describe 'The README' {
    It 'links to every page of the manual' {
        $readme = Join-Path $Checkout README.md
        $linked = Get-Link $readme | ForEach-Object { Get-Target $readme $_ }
        (Get-ChildItem "$Checkout/docs" -Recurse -Filter *.md).FullName | Where-Object { $_ -notin $linked } | Should -BeNullOrEmpty
    }

    It 'prints what it shows' { Assert-Page "$Checkout/README.md" $Artifacts }
}

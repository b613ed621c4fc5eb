BeforeDiscovery {
    $page = Get-Content -Raw -LiteralPath "$PSScriptRoot/../../docs/tasks/cookbook.md"
    $start, $rest = [regex]::Matches($page, '(?ms)^#+ ([^\r\n]+).*?^```powershell\r?\n(.*?)^```')
    $recipes = $rest | ForEach-Object { @{ Title = $_.Groups[1].Value; Code = $start.Groups[2].Value + $_.Groups[2].Value } }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Assert-Result([scriptblock] $Line, [string] $Expected) {
        $results = @(& $Line | Where-Object { $null -ne $_ })
        ($results.Count ? $results -join ', ' : 'nothing') | Should -BeExactly $Expected -Because "the page says so of '$Line'"
    }
}

Describe 'The cookbook' {
    AfterEach { Close-Store }

    It 'is right about: <Title>' -ForEach $recipes {
        $Code | Should -Match '# => '
        $ErrorActionPreference = 'Stop'
        $null = & ([scriptblock]::Create(($Code -replace '(?m)^(\S.*?) +# => ([^\r\n]+)', 'Assert-Result { $1 } ''$2'''))) 3>$null
    }
}

BeforeDiscovery {
    $rbac = Join-Path ($env:MR_SHARED ?? "$PSScriptRoot/../../../shared") data/rbac
    $sets = 'healthcare', 'apj', 'americas_small', 'customer' | ForEach-Object { @{ Name = $_; Folder = "$rbac/$_" } }
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The HP Labs set' -Skip:(-not (Test-Path -LiteralPath $rbac)) {
    AfterEach { Close-Store }

    It '<Name> gives exactly its published pairs of user and permission' -ForEach $sets {
        $null = New-MrStore -InMemory
        & "$PSScriptRoot/Import-RoleSet.ps1" $Folder
        [string[]] $expected = [IO.File]::ReadAllLines("$Folder/user-permission.tsv") -match '^\d' -replace '^(\d+)\t', 'u$1 p'
        [string[]] $actual = foreach ($row in Get-MrVisibility -VisibleOnly) { $row.User + ' ' + $row.Dataset }
        $actual.Count | Should -Be $expected.Count
        [Collections.Generic.HashSet[string]]::new($actual).SetEquals($expected) | Should -BeTrue
    }
}

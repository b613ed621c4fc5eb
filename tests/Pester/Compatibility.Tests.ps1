BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/../Compatibility/Describe.ps1"

    function Get-Missing($Expected, $Actual) {
        $present = [Collections.Generic.HashSet[string]]::new([string[]] $Actual)
        $Expected | Where-Object { -not $present.Contains($_) }
    }
}

Describe 'The public surface' {
    BeforeAll { $kept, $today = (Get-Content "$Checkout/tests/Compatibility/surface.txt"), (Get-SurfaceLine) }

    It 'has lost nothing' { Get-Missing $kept $today | Should -BeNullOrEmpty }

    It 'is all in the snapshot (./build.ps1 Surface adds what is new)' { Get-Missing $today $kept | Should -BeNullOrEmpty }
}

Describe '<_.Name>' -ForEach (Get-ChildItem "$PSScriptRoot/../Compatibility/format-*") {
    BeforeAll {
        $fixture = $_.FullName
        Copy-Item "$fixture/store.mrdb" "$TestDrive/store.mrdb"
    }
    AfterEach { Close-Store }

    It 'opens whole' {
        $null = Connect-MrStore "$TestDrive/store.mrdb" -WarningAction Ignore
        Get-Missing (Get-Content "$fixture/store.txt") (Get-StoreLine) | Should -BeNullOrEmpty
    }

    It 'keeps its passwords, and takes a write' {
        $null = Connect-MrStore "$TestDrive/store.mrdb" -Credential ([pscredential]::new('dana', (ConvertTo-SecureString 'kept for the tests' -AsPlainText)))
        Add-MrStatement people ex:lena rdfs:comment -Literal later
        (Get-MrStatement people ex:lena rdfs:comment).Object.Value | Should -Contain later
    }

    It 'has a configuration file that gives a new store the same policy' {
        $null = New-MrStore -InMemory
        $null = Import-MrConfiguration "$fixture/policy.yaml" -ErrorAction Stop -WarningAction Ignore
        Export-MrConfiguration "$TestDrive/again.yaml"
        Get-Missing (Get-Content "$fixture/policy.yaml" | Where-Object { $_ -notmatch '^format:' }) (Get-Content "$TestDrive/again.yaml") | Should -BeNullOrEmpty
    }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function Get-Completion($Line) { (TabExpansion2 $Line).CompletionMatches.CompletionText }
}

Describe 'Tab completion' {
    BeforeAll {
        $other = New-MrStore -InMemory
        $null = New-MrUser "ann o'neil"
        $null = Connect-University
    }
    AfterAll { Close-Store }

    It 'completes <Line>' -ForEach @(
        @{ Line = 'Get-MrUser A'; Expected = 'alice' }
        @{ Line = 'Get-MrStatement -AsUser b'; Expected = 'bob' }
        @{ Line = 'Grant-MrRole staff, r'; Expected = 'registrar' }
        @{ Line = "Remove-MrSecurityRule 'no"; Expected = 'no-grades' }
        @{ Line = 'Import-MrDataset x.ttl -DerivedFrom s'; Expected = 'schema' }
        @{ Line = 'Remove-MrPrefix ow'; Expected = 'owl' }
        @{ Line = 'Get-MrStatement -Subject e'; Expected = 'ex:' }
        @{ Line = 'New-MrRestriction -Class ex:stu'; Expected = 'ex:Student' }
        @{ Line = 'Get-MrStatement -Subject ex:no'; Expected = 'ex:noor' }
    ) {
        Get-Completion $Line | Should -Be $Expected
    }

    It 'asks the store that -Store names, and quotes what needs it' {
        $global:OtherStore = $other
        try { Get-Completion 'Get-MrUser -Store $OtherStore a' | Should -Be "'ann o''neil'" } finally { Remove-Variable OtherStore -Scope Global }
    }

    It 'offers a user nothing that is hidden from them' {
        Get-Completion 'Get-MrStatement -AsUser alice -Subject ex:no' | Should -Not -Contain 'ex:noor'
        Get-Completion 'Get-MrStatement -AsUser carol -Dataset peo' | Should -Not -Contain 'people'
    }
}

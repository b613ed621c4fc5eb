BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Invoke-MrUpdate' {
    BeforeEach { $null = Connect-University }
    AfterEach { Close-Store }

    It 'keeps a parameter as text, and counts with -PassThru' {
        $text = '" } ; DROP ALL #'
        $result = Invoke-MrUpdate 'INSERT DATA { ex:lena ex:age 3 }; INSERT { ex:lena ex:note ?v } WHERE {}' -Dataset people -Parameter @{ v = $text } -PassThru
        $result.Added, $result.Removed | Should -Be 2, 0
        (Invoke-MrQuery 'SELECT ?v { ex:lena ex:note ?v }').v | Should -BeExactly $text
    }

    It 'reads a file, and is silent' {
        Set-Content "$TestDrive/add.ru" 'INSERT DATA { ex:lena ex:note 1 }'
        Invoke-MrUpdate -Path "$TestDrive/add.ru" -Dataset people | Should -BeNullOrEmpty
        Invoke-MrQuery 'ASK { ex:lena ex:note 1 }' | Should -BeTrue
    }

    It 'changes nothing with -WhatIf' {
        Invoke-MrUpdate 'INSERT DATA { ex:lena ex:note 1 }' -Dataset people -WhatIf
        Invoke-MrQuery 'ASK { ex:lena ex:note 1 }' | Should -BeFalse
    }

    It 'gives <Id>, and changes nothing' -ForEach @(
        @{ Id = 'MrInvalidArgument'; With = @{} }
        @{ Id = 'MrInvalidArgument'; With = @{ Dataset = 'people'; Parameter = @{ typo = 1 } } }
        @{ Id = 'MrNotFound'; With = @{ Dataset = 'nowhere' } }
        @{ Id = 'MrAccessDenied'; With = @{ Dataset = 'people'; AsUser = 'reader' } }
        @{ Id = 'MrLimitExceeded'; With = @{ Dataset = 'people'; Timeout = [timespan]::FromTicks(1) } }
    ) {
        $null = New-MrUser reader
        $null = New-MrSecurityRule read-people -Effect Allow -Right Read -Restriction 'Repository' -User reader
        { Invoke-MrUpdate 'INSERT DATA { ex:lena ex:note 1 }' @With -ErrorAction Stop } | Should -Throw -ErrorId "$Id*"
        Invoke-MrQuery 'ASK { ex:lena ex:note 1 }' | Should -BeFalse
    }
}

BeforeAll {
    . "$PSScriptRoot/Scene.ps1"

    function Get-Row([scriptblock] $Change) {
        Compare-MrAccess $Change | ForEach-Object { "$($_.User) $($_.Right) $($_.Dataset) +$($_.Gained) $($_.Note)" }
    }
}

Describe 'Compare-MrAccess' {
    BeforeEach {
        New-Scene
        Add-Turtle ':toxin :tag "toxin"'
    }
    AfterEach { Close-Store }

    It 'has no note for a plain gain' {
        Get-Row { Add-Allow Read -Dataset lab } | Should -Be 'ida Read lab +1 '
    }

    It 'has no row for a renaming that a trace pattern follows' {
        Add-Allow Read, Add 'Trace any . (?, lab)'
        Get-Row { Set-MrDataset lab -NewName bench } | Should -BeNullOrEmpty
    }

    It 'shows a role that must be picked' {
        $null = New-MrRole day
        $null = New-MrRole night -ExcludesActive day
        Grant-MrRole day -User ida
        $null = New-MrSecurityRule rounds -Right Read -Dataset lab -Role night
        Get-Row { Grant-MrRole night -User ida } |
            Should -Be 'ida Read lab +1 With roles that must be picked with -ActiveRole.'
    }

    It 'shows a wider Add over statements that do not exist yet' {
        $null = New-MrSecurityRule log -Right Add -Restriction 'Property :dose' -Dataset lab -User ida
        Get-Row { Set-MrSecurityRule log -Restriction 'Property :dose, :due' } |
            Should -Be 'ida Add lab +0 The rules differ for statements that do not exist yet.'
    }

    It 'shows an Add that a new subproperty widens' {
        Add-Allow Add 'Property :dose' -Dataset lab
        Get-Row { Add-Turtle ':booster rdfs:subPropertyOf :dose' } |
            Should -Be 'ida Add lab +0 The rules cover other statements that do not exist yet.'
    }

    It 'shows a gain in meta' {
        Add-MrMetaAssertion lab :hazard -Literal 3
        Get-Row { Add-Allow Read 'Property :hazard' -Dataset meta } | Should -Be 'ida Read meta +1 '
    }

    It 'shows a gain in past states' {
        Add-Turtle ':toxin :dose 8'
        Remove-MrStatement lab :toxin :dose -Literal 8
        Add-Allow Read -Dataset lab
        Add-Allow History
        Add-Deny Read 'Property :dose' -Dataset lab
        Get-Row { Remove-MrSecurityRule bar } | Should -Be 'ida Read lab +0 The rules differ for past states.'
    }

    It 'shows a gain at a class''s next refresh' {
        $null = New-MrSecurityClass Shelved 'SELECT ?s { ?s :shelf 1 }' -UpdatePeriod 1.00:00:00
        Add-Allow Read 'Class Shelved' -Dataset lab
        Get-Row { Add-Turtle ':toxin :shelf 1' } |
            Should -Be 'ida Read lab +2 After the next refresh of a security class.'
    }
}

BeforeAll {
    . "$PSScriptRoot/Scene.ps1"
    Register-MrAssertion
}

Describe 'The level of access' {
    BeforeEach { New-Scene }
    AfterEach { Close-Store }

    It 'is <Level> with <Case>' -ForEach @(
        @{ Case = 'a grant elsewhere'; Level = 'None'; Allow = 'Property :other'; Data = ':a :tag 1' }
        @{ Case = 'inherited schema'; Level = 'SchemaOnly'; Allow = 'Schema'; Data = ':a :tag 1'; Derives = $true }
        @{ Case = 'schema beside data'; Level = 'SchemaOnly'; Allow = 'Schema'; Data = ':a :tag 1 . :C a owl:Class' }
        @{ Case = 'a dataset of schema'; Level = 'All'; Allow = 'Schema'; Data = ':C a owl:Class' }
        @{ Case = 'some of the data'; Level = 'Some'; Allow = 'Property :tag'; Data = ':a :tag 1; :dose 2' }
        @{ Case = 'all of the data'; Level = 'All'; Allow = 'Repository'; Data = ':a :tag 1' }
        @{ Case = 'an empty dataset'; Level = 'All'; Allow = 'Repository'; Data = '' }
        @{ Case = 'all data denied'; Level = 'None'; Allow = 'Repository'; Data = ':a :tag 1'; Deny = 'Property :tag' }
    ) {
        Add-Turtle ':Flask rdfs:subClassOf :Vessel' vault
        if ($Derives) { Set-MrDataset lab -DerivedFrom vault }
        Add-Turtle $Data
        Add-Allow Read $Allow
        if ($Deny) { Add-Deny Read $Deny }

        $hasAccess = $Level -in 'Some', 'All'
        $visibility = Get-MrVisibility ida lab
        "$($visibility.Level) $($visibility.Visible)" | Should -Be "$Level $hasAccess"
        @(Get-MrVisibility ida lab -VisibleOnly).Count | Should -Be ([int] $hasAccess)
        Test-MrAccess ida Read lab | Should -Be $hasAccess
        (Get-MrAccess ida Read lab).Allowed | Should -Be $hasAccess
        'ida' | Should -Not:(-not $hasAccess) -HaveMrAccess -Right Read -Dataset lab
    }

    It 'is Some to a user who asks about themself, with the data <_>' -ForEach '', ':a :tag 1', ':a :dose 2' {
        Add-Turtle $_
        Add-Allow Read
        Add-Deny Read 'Property :dose'
        $visibility = Get-MrVisibility ida lab -AsUser ida
        "$($visibility.Level) $($visibility.Visible)" | Should -Be 'Some True'
        $visibility.Hidden | Should -BeNullOrEmpty
        Test-MrAccess ida Read lab -AsUser ida | Should -BeTrue
    }
}

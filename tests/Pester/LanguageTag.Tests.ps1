BeforeAll { . "$PSScriptRoot/Scene.ps1" }

Describe 'A language tag in another case' {
    BeforeEach {
        New-Scene
        Add-Turtle ':a :tag "a"; :word "sigilo"@pt-BR . :b :tag "b"; :word "sigilo"@pt-PT'
    }
    AfterEach { Close-Store }

    It 'matches in <_>' -ForEach @(
        { (Get-MrStatement lab -Literal sigilo -Language PT-br).Subject }
        { (Invoke-MrQuery 'SELECT ?s { ?s :word "sigilo"@PT-br }' -AsTerm).s }
        { (Invoke-MrQuery 'SELECT ?s { ?s :word ?w FILTER(?w = "sigilo"@PT-br) }' -AsTerm).s }
    ) {
        (& $_).Value | Should -Be (Get-MrStatement lab :a :tag).Subject.Value
    }

    It 'is removed by <_>' -ForEach @(
        { Remove-MrStatement lab :a :word -Literal sigilo -Language PT-br }
        { Invoke-MrUpdate 'DELETE DATA { :a :word "sigilo"@PT-br }' -Dataset lab }
        { Invoke-MrUpdate 'DELETE WHERE { ?s :word "sigilo"@PT-br }' -Dataset lab -AsUser ida }
    ) {
        Add-Allow Read, Remove
        & $_
        (Get-MrStatement lab -Predicate :word).Object.Language | Should -BeExactly 'pt-PT'
    }

    It 'matches in a rule' {
        $restriction = 'Query CONSTRUCT { ?s :tag ?t } { ?s :tag ?t; :word "sigilo"@PT-br }'
        Add-Allow Read $restriction
        Get-Tag | Should -Be 'a'
        Add-Allow Read
        Add-Deny Read $restriction
        Get-Tag | Should -Be 'b'
    }

    It 'makes a statement of its own' {
        Add-Turtle ':a :word "sigilo"@pt-br'
        (Get-MrStatement lab :a :word).Object.Language | Sort-Object -CaseSensitive | Should -BeExactly pt-br, pt-BR
    }
}

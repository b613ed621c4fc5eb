BeforeAll { . "$PSScriptRoot/Scene.ps1" }

Describe 'A failing expression' {
    BeforeEach {
        New-Scene
        Add-Turtle @'
:hot :tag "hot"; :dose 8; :due "2031-05-01"^^xsd:date; :mask "h" .
:mild :tag "mild"; :dose 2; :due "2011-05-01"^^xsd:date; :mask "z" .
:odd :tag "odd"; :dose "lots"; :due "2021-05-01T09:00:00Z"^^xsd:dateTime; :mask "(" .
'@
    }
    AfterEach { Close-Store }

    # Granted is what an Allow shows, and Left what a Deny leaves.
    It 'grants <Granted> and leaves <Left> for <Where>' -ForEach @(
        @{ Where = '?s :due ?x FILTER(?x > "2020-01-01"^^xsd:date)'; Granted = 'hot'; Left = 'mild' }
        @{ Where = '?s :dose ?x FILTER(?x > 4)'; Granted = 'hot'; Left = 'mild' }
        @{ Where = '?s :dose ?x FILTER(?x = 8)'; Granted = 'hot'; Left = 'mild' }
        @{ Where = '?s :dose ?x FILTER(?x != 2)'; Granted = 'hot'; Left = 'mild' }
        @{ Where = '?s :dose ?x FILTER(:undefined(?x))'; Granted = ''; Left = '' }
        @{ Where = '?s :mask ?x FILTER(REGEX(?t, ?x))'; Granted = 'hot'; Left = 'mild' }
        @{ Where = 'FILTER NOT EXISTS { ?s :dose ?x FILTER(?x < 4) }'; Granted = 'hot'; Left = 'mild' }
        @{ Where = 'MINUS { ?s :dose ?x FILTER(?x < 4) }'; Granted = 'hot'; Left = 'mild' }
        @{ Where = 'OPTIONAL { ?s :dose ?x FILTER(?x < 4) } FILTER(!BOUND(?x))'; Granted = 'hot'; Left = 'mild' }
        @{ Where = '?s :dose ?x BIND(?x * 2 AS ?y) FILTER(?y > 9)'; Granted = 'hot'; Left = 'mild' }
        @{ Where = '{ SELECT ?s { ?s :dose ?x } GROUP BY ?s HAVING(SUM(?x) > 4) }'; Granted = 'hot'; Left = 'mild' }
        @{ Where = '{ SELECT ?s (AVG(?x) AS ?y) { ?s :dose ?x } GROUP BY ?s } FILTER(?y > 4)'
            Granted = 'hot'; Left = 'mild' }
        @{ Where = '{ SELECT ?s { ?s :dose ?x FILTER(?x > 4) } LIMIT 1 }'; Granted = ''; Left = '' }
    ) {
        $restriction = "Query CONSTRUCT { ?s :tag ?t } { ?s :tag ?t . $Where }"
        Add-Allow Read $restriction
        Get-Tag | Should -Be $Granted
        Add-Allow Read
        Add-Deny Read $restriction
        Get-Tag | Should -Be $Left
        (Get-MrFinding FailingExpression).Rule | Should -Contain bar
    }

    It 'is not one in <_>' -ForEach @(
        '?s :dose ?x FILTER(COALESCE(?x > 4, false))'
        '?s :dose ?x FILTER(isNumeric(?x) && ?x > 4)'
        '?s :dose ?x FILTER(IF(isNumeric(?x), ?x > 4, false))'
        'OPTIONAL { ?s :dose 8; :dose ?x } FILTER(?x > 4)'
    ) {
        $restriction = "Query CONSTRUCT { ?s :tag ?t } { ?s :tag ?t . $_ }"
        Add-Allow Read $restriction
        Get-Tag | Should -Be 'hot'
        Add-Allow Read
        Add-Deny Read $restriction
        Get-Warning { Get-Tag } | Should -BeNullOrEmpty
        Get-Tag | Should -Be 'mild odd'
        Get-MrFinding FailingExpression | Should -BeNullOrEmpty
    }

    It 'is named in a warning and a finding until the value is corrected' {
        Add-Allow Read
        Add-Deny Read 'Query CONSTRUCT { ?s :tag ?t } { ?s :tag ?t; :dose ?x FILTER(?x > 4) }'
        "$(Get-Warning { Get-Tag })" | Should -BeLike "*'bar'*lots*Correct the value*"
        $finding = Get-MrFinding FailingExpression
        "$($finding.Rule) $($finding.Severity) $($finding.Dataset)" | Should -Be 'bar High lab'
        $finding.Message | Should -BeLike '*lots*'
        Invoke-MrUpdate 'DELETE DATA { :odd :dose "lots" }; INSERT DATA { :odd :dose 1 }' -Dataset lab
        Get-Tag | Should -Be 'mild odd'
        Get-MrFinding FailingExpression | Should -BeNullOrEmpty
    }

    It 'makes a member of a <Kind> class count for a Deny only' -ForEach @(
        @{ Kind = 'current'; With = @{} }
        @{ Kind = 'kept'; With = @{ UpdatePeriod = [timespan]::FromDays(1) } }
    ) {
        $null = New-MrSecurityClass Strong 'SELECT ?s { ?s :dose ?x FILTER(?x > 4) }' @With
        Add-Allow Read 'Class Strong'
        Get-Tag | Should -Be 'hot'
        Add-Allow Read
        Add-Deny Read 'Class Strong'
        Get-Tag | Should -Be 'mild'
        (Get-MrFinding FailingExpression).Rule | Should -Contain Strong
    }

    It 'puts a dataset in the scope of a Deny only, with <Keys>' -ForEach @(
        @{ Keys = '-DatasetQuery'; Scope = @{ DatasetQuery = 'SELECT ?d { ?d :hazard ?x FILTER(?x > 4) }' } }
        @{ Keys = '-DatasetWhere'; Scope = @{ DatasetWhere = ':hazard some xsd:integer[> 4]' } }
    ) {
        $null = New-MrDataset shed
        'vault', 'shed' | ForEach-Object { Add-Turtle ":it :tag '$_'" $_ }
        Add-MrMetaAssertion lab :hazard -Literal grave
        Add-MrMetaAssertion vault :hazard -Literal 9
        Add-MrMetaAssertion shed :hazard -Literal 1
        Add-Allow Read @Scope
        Get-Tag * | Should -Be 'vault'
        Add-Allow Read
        Add-Deny Read @Scope
        Get-Tag * | Should -Be 'shed'
        (Get-MrFinding FailingExpression | Where-Object Rule -EQ bar).Message | Should -BeLike '*grave*'
    }

    It 'in a policy refuses the change, whether the <_> comes last' -ForEach 'value', 'policy' {
        $steps = { Add-MrMetaAssertion lab :hazard -Literal grave },
            { $null = New-MrPolicy risky -Construct 'CONSTRUCT { ?d a :Risky } { ?d :hazard ?x FILTER(?x > 4) }' }
        if ($_ -eq 'value') { [array]::Reverse($steps) }
        & $steps[0]
        $before = (Get-MrStore).Update
        Get-Outcome $steps[1] | Should -Be MrInconsistent
        (Get-MrStore).Update | Should -Be $before
    }

    It 'is not remembered past a change of the timeout' {
        Add-Turtle (1..40 | ForEach-Object { ":n$_ :count $_ ." } | Out-String)
        Add-Allow Read
        Set-MrStore -PolicyTimeout ([timespan]::FromMilliseconds(1))
        Add-Deny Read ('Query CONSTRUCT { :hot :tag "hot" } ' +
            '{ ?a :count ?x . ?b :count ?y . ?c :count ?z FILTER(?x + ?y + ?z = 120) }')
        Get-Tag | Should -Be ''
        Set-MrStore -PolicyTimeout ([timespan]::FromMinutes(1))
        Get-Tag | Should -Be 'mild odd'
    }
}

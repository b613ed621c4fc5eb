BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Statements' {
    BeforeEach { $null = Connect-University }
    AfterEach { Close-Store }

    It 'take every form of term' -ForEach 'ex:lena', 'https://example.org/university#lena', '<https://example.org/university#lena>', ([uri] 'https://example.org/university#lena') {
        (Add-MrStatement people $_ ex:enrolledIn logic -PassThru).Object.Value | Should -Be 'urn:metareasons:local#logic'
        (Get-MrStatement -Subject ex:lena -Predicate rdf:type -Object ex:Person).Origin | Should -Be 'Inferred'
    }

    It 'keep a .NET value, <_>' -ForEach 42, 1.5, $false, ' padded ', '' {
        Add-MrStatement people ex:lena ex:note -Literal $_
        $value = (Invoke-MrQuery 'SELECT ?v { ex:lena ex:note ?v }').v
        $value | Should -BeExactly $_
        $value -is [string] | Should -Be ($_ -is [string])
        Get-MrStatement -Predicate ex:note -Literal $_ | Should -HaveCount 1
    }

    It 'take a language or a datatype' {
        (Add-MrStatement people ex:lena ex:name -Literal Lena -Language de -PassThru).Object.Language | Should -Be 'de'
        (Add-MrStatement people ex:lena ex:born -Literal 2001 -Datatype xsd:gYear -PassThru).Object.Datatype | Should -BeLike '*#gYear'
    }

    It 'refuse <_>' -ForEach @(
        { Add-MrStatement people ex:a ex:b }
        { Add-MrStatement people ex:a ex:b ex:c -Literal 1 }
        { Add-MrStatement people ex:a ex:b ex:c -Language de }
        { Remove-MrStatement people ex:kim }
    ) {
        Get-ErrorId $_ | Should -Be 'MrInvalidArgument'
    }

    It 'come from CSV rows' {
        ConvertFrom-Line 'Subject,Predicate,Object,Literal', 'ex:lena,ex:enrolledIn,ex:logic,', 'ex:lena,ex:name,,Lena' | Add-MrStatement people
        (Get-MrStatement -Subject ex:lena -Origin Asserted).Object.Kind | Sort-Object | Should -Be 'Iri', 'Literal'
    }

    It 'pipe to another dataset and out again, literals and blank nodes included' {
        $null = New-MrDataset copy
        Get-MrStatement schema -Origin Asserted | Add-MrStatement -Dataset copy
        (Get-MrDataset copy).Asserted | Should -Be (Get-MrDataset schema).Asserted
        Get-MrStatement copy -Origin Asserted | Remove-MrStatement
        (Get-MrDataset copy).Asserted | Should -Be 0
    }

    It 'are written as the user whom -AsUser names' {
        Get-ErrorId { Add-MrStatement people ex:kim ex:grade -Literal A -AsUser alice } | Should -Be 'MrAccessDenied'
    }

    It 'show prefixed names in a table, and equal their full IRIs' {
        $statement = Get-MrStatement -Subject ex:kim -Predicate ex:grade
        $statement | Out-String -Width 120 | Should -Match 'people\s+ex:kim\s+ex:grade\s+"B"\s+Asserted'
        $statement.Subject -eq "${Ex}kim" | Should -BeTrue
    }
}

Describe 'Invoke-MrQuery' {
    BeforeAll { $null = Connect-University }
    AfterAll { Close-Store }

    It 'gives rows with columns in order, IRIs as strings and literals as values' {
        $row = Invoke-MrQuery 'SELECT ?who ?pay ?none { ?who ex:salary ?pay } ORDER BY ?pay LIMIT 1'
        $row.psobject.Properties.Name | Should -Be 'who', 'pay', 'none'
        $row.who | Should -BeOfType string
        $row.pay + 1 | Should -Be 68001
        $row.none | Should -BeNullOrEmpty
    }

    It 'gives terms, Booleans and statements' {
        (Invoke-MrQuery 'SELECT ?pay { ex:noor ex:salary ?pay }' -AsTerm).pay.Datatype | Should -BeLike '*#integer'
        Invoke-MrQuery 'ASK { ex:noor a ex:Person }' | Should -BeTrue
        Invoke-MrQuery 'ASK { ex:noor a ex:Person }' -Dataset schema | Should -BeFalse
        "$(Invoke-MrQuery 'CONSTRUCT WHERE { ex:noor ex:teaches ?c }')" | Should -Be 'ex:noor ex:teaches ex:logic'
    }

    It 'keeps variables apart that PowerShell would take for one property' {
        $row = Invoke-MrQuery 'SELECT ?a ?A ?psobject { VALUES (?a ?A ?psobject) { (1 2 3) } }'
        $row.a, $row.A_, $row.psobject_ | Should -Be 1, 2, 3
    }

    It 'passes parameters as values, never as text' {
        $query = 'SELECT ?s { ?s ex:name ?name }'
        (Invoke-MrQuery $query -Parameter @{ name = 'Kim' }).s | Should -Be "${Ex}kim"
        Invoke-MrQuery $query -Parameter @{ name = 'Kim" } UNION { ?s ?p ?o } #' } | Should -BeNullOrEmpty
        Get-ErrorId { Invoke-MrQuery $query -Parameter @{ name = $null } } | Should -Be 'MrInvalidArgument'
    }

    It 'reads a query from a file, piped or named' {
        Set-Content "$TestDrive/q.rq" 'ASK { [] ex:name "Inês" }' -Encoding unicode
        Invoke-MrQuery -Path "$TestDrive/q.rq" | Should -BeTrue
        Get-Item "$TestDrive/q.rq" | Invoke-MrQuery | Should -BeTrue
    }

    It 'reports bad syntax and a timeout' {
        Get-ErrorId { Invoke-MrQuery 'SELECT {' } | Should -Be 'MrSyntaxError'
        Get-ErrorId { Invoke-MrQuery 'SELECT (COUNT(*) AS ?x) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r . ?s ?t ?u }' -Timeout 0.1 } |
            Should -Be 'MrLimitExceeded'
    }
}

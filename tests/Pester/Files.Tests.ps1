BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-Line([string] $Dataset = 'd') { Get-MrStatement $Dataset -Origin Asserted | ForEach-Object { "$_" } | Sort-Object }

    function Add-Turtle([string] $Turtle) {
        $null = New-MrDataset d
        Invoke-MrUpdate "INSERT DATA { $Turtle }" -Dataset d
    }
}

Describe 'Files' {
    BeforeEach {
        $null = New-MrStore -InMemory
        Push-Location (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory)
    }
    AfterEach { Pop-Location; Close-Store }

    It 'come back the same as <_>' -ForEach 'a.trix', 'a.rj', 'a.ttl.bz2', 'a.nt.zip' {
        Add-Turtle '<http://EX.org> :p "x"@en-GB, <http://ex.org/>, 1.50'
        Export-MrDataset $_
        $before = Get-Line
        Clear-MrDataset d -Confirm:$false
        $null = Import-MrDataset $_ -Name d
        Get-Line | Should -BeExactly $before
    }

    It 'are refused when <_> is cut off or damaged' -ForEach 'a.nt.bz2', 'a.nt.zip' {
        Add-Turtle (1..300 | ForEach-Object { ":s :p '$(New-Guid)' ." })
        Export-MrDataset $_
        $bytes = [IO.File]::ReadAllBytes("$PWD/$_")
        [IO.File]::WriteAllBytes("$PWD/cut$_", $bytes[0..($bytes.Length - 9)])
        $bytes[$_ -like '*.zip' ? $bytes.Length - 22 - 50 + 16 : 12] = 0x55
        [IO.File]::WriteAllBytes("$PWD/bad$_", $bytes)
        Get-ErrorId { Import-MrDataset "cut$_" } | Should -Be MrInvalidArgument
        Get-ErrorId { Import-MrDataset "bad$_" } | Should -Be MrInvalidArgument
    }

    It 'keep the exact text of <File>' -ForEach @(
        @{ File = 'a.html'; Text = '<html><meta about="urn:a" property="urn:p" content="&amp;lt; &lt;"></html>'; Value = '&lt; <' }
        @{ File = 'a.rj'; Text = '{"urn:a":{"urn:p":[{"type":"literal","value":"1.50"}]}}'; Value = '1.50' }
        @{ File = 'a.trix'; Value = ' '
            Text = '<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph><triple><uri>urn:a</uri><uri>urn:p</uri>' +
            '<plainLiteral> </plainLiteral></triple></graph></TriX>'
        }
    ) {
        $Text > $File
        $null = Import-MrDataset $File -Name d
        (Get-MrStatement d).Object.Value | Should -BeExactly $Value
    }

    It 'in RDF/JSON are refused if a value is a number, which would be rounded' {
        '{"urn:a":{"urn:p":[{"type":"literal","value":1.50}]}}' > a.rj
        { Import-MrDataset a.rj -ErrorAction Stop } | Should -Throw '*1.50*'
    }

    It 'get a warning for JSON-LD in a page' {
        '<html><meta about="urn:a" property="urn:p" content="x"><script type="application/ld+json">{}</script></html>' > a.html
        $null = Import-MrDataset a.html -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*JSON-LD*'
    }

    It 'in OWL/XML have slash names appended to their base, with a warning' {
        '<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://e/onto">' +
        '<SubClassOf><Class IRI="/Person"/><Class IRI="#Agent"/></SubClassOf></Ontology>' > a.owx
        $null = Import-MrDataset a.owx -WarningVariable warnings -WarningAction SilentlyContinue
        $axiom = Get-MrStatement a -Predicate rdfs:subClassOf
        $axiom.Subject.Value, $axiom.Object.Value | Should -Be 'http://e/onto/Person', 'http://e/onto#Agent'
        "$warnings" | Should -BeLike '*<http://e/Person>*'
    }

    It 'that say <_> through a property of their own get no guess from the tableau' -ForEach 'subClassOf', 'subPropertyOf', 'domain' {
        $kind = $_ -eq 'subClassOf' ? 'owl:Class' : 'owl:ObjectProperty'
        Add-Turtle ":by rdfs:subPropertyOf rdfs:$_ . :A a $kind ; :by :B . :B a $($_ -eq 'domain' ? 'owl:Class' : $kind) . :i a :C ; :q :j"
        $axiom = @{ subClassOf = 'A SubClassOf B'; subPropertyOf = 'A SubPropertyOf B'; domain = 'A Domain B' }[$_]
        $answer = try { Test-MrEntailment d $axiom -ErrorAction Stop } catch { $_.Exception.Id }
        "$answer" | Should -BeIn 'True', 'MrUnsupported'
    }

    It 'are read to the end of a bzip2 file of several streams' {
        Add-Turtle ':a :p 1'; Export-MrDataset a.nt.bz2
        Add-MrStatement d b p c; Export-MrDataset b.nt.bz2
        [IO.File]::WriteAllBytes("$PWD/both.nt.bz2", [IO.File]::ReadAllBytes("$PWD/a.nt.bz2") + [IO.File]::ReadAllBytes("$PWD/b.nt.bz2"))
        (Import-MrDataset both.nt.bz2).Asserted | Should -Be 2
    }

    It 'in a zip archive go to a dataset each' {
        $null = New-Item in -ItemType Directory
        '<urn:a> <urn:p> 1 .' > in/one.ttl; '<urn:b> <urn:p> "2" .' > in/two.nt; 'Read me' > in/README.md
        [IO.Compression.ZipFile]::CreateFromDirectory("$PWD/in", "$PWD/all.zip")
        (Import-MrDataset all.zip -WarningVariable warnings -WarningAction SilentlyContinue).Name | Should -Be one, two
        "$warnings" | Should -BeLike '*README.md*'
    }

    It 'with <Text> are refused as <Name>' -ForEach @(
        @{ File = 'a.ttl'; Name = 'RDF 1.2'; Text = '<< <urn:a> <urn:p> <urn:b> >> <urn:q> 1 .' }
        @{ File = 'a.nt'; Name = 'RDF 1.2'; Text = '<urn:a> <urn:p> <<( <urn:a> <urn:p> <urn:b> )>> .' }
        @{ File = 'a.ttl'; Name = 'RDF 1.2'; Text = '<urn:a> <urn:p> <urn:b> {| <urn:q> 1 |} .' }
        @{ File = 'a.nt'; Name = 'RDF 1.2'; Text = '<urn:a> <urn:p> "x"@ar--rtl .' }
        @{ File = 'a.ttl'; Name = 'RDF 1.2'; Text = 'VERSION "1.2"' }
        @{ File = 'a.obo'; Name = 'OBO'; Text = 'format-version: 1.2' }
        foreach ($attribute in 'rdf:annotation="urn:r"', 'its:dir="rtl"', 'rdf:parseType="Triple"', 'rdf:version="1.2"') {
            $spaces = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:its="http://www.w3.org/2005/11/its"'
            @{ File = 'a.rdf'; Name = 'RDF 1.2'; Text = "<rdf:Description $spaces><rdf:value $attribute/></rdf:Description>" }
        }
    ) {
        $Text > $File
        $failure = Get-ErrorRecord { Import-MrDataset $File }
        "$($failure.FullyQualifiedErrorId) $failure" | Should -BeLike "MrUnsupported*$Name*"
    }

    It 'that are an error page do not pass for RDFa' {
        '<!DOCTYPE html><html><body>Not found</body></html>' > a.rdf
        Get-ErrorId { Import-MrDataset a.rdf } | Should -Be MrSyntaxError
    }

    It 'skip invalid lines only when asked, and count them' {
        $bytes = [Text.Encoding]::Latin1.GetBytes("<urn:a> <urn:p> <urn:b> .`n<urn:b> <urn:p> <urn:x y> .`n<urn:c> <urn:p> `"é`" .`n<urn:d> <urn:p> `"open`n<urn:e> <urn:p> <urn:f> .")
        [IO.File]::WriteAllBytes("$PWD/dump.nt", $bytes)
        Get-ErrorId { Import-MrDataset dump.nt } | Should -Be MrSyntaxError
        $result = Import-MrDataset dump.nt -SkipInvalidLines -WarningVariable warnings -WarningAction SilentlyContinue
        $result.Asserted, $result.SkippedLines | Should -Be 2, 3
        "$warnings" | Should -BeLike '3 invalid lines*Line 2:*Line 3:*Line 4:*'
        Get-ErrorId { Import-MrDataset dump.nt -SkipInvalidLines -Mode Update } | Should -Be MrInvalidArgument
        'not RDF' > other.nt
        Get-ErrorId { Import-MrDataset other.nt -SkipInvalidLines } | Should -Be MrSyntaxError
    }

    It 'take a context from beside them or from the map, and from nowhere else' {
        $null = New-Item docs -ItemType Directory
        '{"@context":{"name":"urn:name"}}' | Set-Content context.jsonld, docs/context.jsonld
        function Import-With([string] $Context) {
            "{`"@context`":`"$Context`",`"@id`":`"urn:b`",`"name`":`"N`"}" > docs/book.jsonld
            Import-MrDataset docs/book.jsonld @args
        }
        (Import-With context.jsonld).Asserted | Should -Be 1
        (Import-With https://example.org -ContextMap @{ 'https://example.org/' = './context.jsonld' }).Asserted | Should -Be 1
        'https://example.org', '../context.jsonld', '%2E%2E/context.jsonld', ([uri] "file://$PWD/context.jsonld").AbsoluteUri |
            ForEach-Object { Get-ErrorId { Import-With $_ } | Should -Be MrUnsupported }
        Get-ErrorId { Import-With book.jsonld } | Should -Be MrSyntaxError
    }

    It 'follow owl:imports through a catalog, for an administrator' {
        $null = New-Item 'my imports' -ItemType Directory
        'Ontology(<urn:main> Import(<urn:part>) Import(<urn:absent>) SubClassOf(<urn:A> <urn:B>))' > main.ofn
        'Ontology(<urn:part> Import(<urn:main>) SubClassOf(<urn:B> <urn:C>))' > 'my imports/part.owl'
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><group xml:base=""><uri name="urn:main" uri="main.ofn"/>
            <uri name="urn:part" uri="my%20imports/part.owl"/><uri name="urn:absent" uri="https://example.org/a"/></group></catalog>' > catalog-v001.xml
        (Import-MrDataset main.ofn -Catalog . -WarningVariable warnings -WarningAction SilentlyContinue).Name | Should -Be main
        "$warnings" | Should -BeLike '*<urn:absent>*'
        Test-MrEntailment main '<urn:A> SubClassOf <urn:C>' | Should -BeTrue
        $null = New-MrUser eve; $null = New-MrSecurityRule all -Right Read, Add -Restriction Repository -User eve
        Get-ErrorId { Import-MrDataset main.ofn -Catalog . -AsUser eve } | Should -Be MrAccessDenied
    }

    It 'are compacted with a context, and keep their terms' {
        Add-Turtle '<http://EX.org> <urn:when> "2024-01-01T00:00:00.50+01:00" ; <urn:knows> <http://ex.org/>'
        $before = Get-Line
        Export-MrDataset a.jsonld -Context @{ when = 'urn:when'; knows = @{ '@id' = 'urn:knows'; '@type' = '@id' } }
        (Get-Content a.jsonld -Raw | ConvertFrom-Json).'@graph'[0].knows | Should -BeExactly 'http://ex.org/'
        Clear-MrDataset d -Confirm:$false
        $null = Import-MrDataset a.jsonld
        Get-Line | Should -BeExactly $before
        Get-ErrorId { Export-MrDataset a.jsonld -Context https://example.org/context } | Should -Be MrUnsupported
        Get-ErrorId { Export-MrDataset a.jsonld -Context '{"a": 5}' } | Should -Be MrInvalidArgument
        Get-ErrorId { Export-MrDataset a.ttl -Context '{}' } | Should -Be MrInvalidArgument
    }

    It 'are framed, as the user sees them' {
        Add-Turtle '<urn:a> a <urn:Book> ; <urn:by> <urn:b> . <urn:b> <urn:name> "Bo" ; <urn:pay> 5'
        $null = New-MrUser eve; $null = New-MrSecurityRule all -Right Read -Restriction Repository -User eve
        $null = New-MrSecurityRule pay -Effect Deny -Right Read -Restriction 'Property <urn:pay>' -User eve
        '{"@context": {"@vocab": "urn:"}, "@type": "Book"}' > frame.json
        Export-MrDataset a.jsonld -Frame frame.json -AsUser eve
        $author = (Get-Content a.jsonld -Raw | ConvertFrom-Json).by
        $author.name, $author.pay | Should -Be 'Bo', $null
    }

    It 'are not framed when that would nest without bound' {
        Add-Turtle (1..3000 | ForEach-Object { ":n$_ :next :n$($_ + 1) ." })
        Get-ErrorId { Export-MrDataset a.jsonld -Frame '{}' } | Should -Be MrLimitExceeded
        Export-MrDataset a.jsonld -Frame '{"@embed": "@never"}'
        Test-Path a.jsonld | Should -BeTrue
    }
}

Describe 'dotNetRDF' {
    BeforeAll {
        function Invoke-Fresh([string] $Script) {
            Set-Content "$TestDrive/fresh.ps1" "`$ErrorActionPreference = 'Stop'; Import-Module '$StagedModule'; `$null = New-MrStore -InMemory; $Script"
            Invoke-PowerShell -File "$TestDrive/fresh.ps1"
        }
    }

    It 'is loaded only when it is needed' {
        '<urn:a> <urn:p> 1 .' > "$TestDrive/a.ttl"
        Invoke-Fresh @"
            function Test-Loaded { [bool] ([AppDomain]::CurrentDomain.GetAssemblies().GetName().Name -match 'dotNetRdf|SharpCompress') }
            `$null = Import-MrDataset '$TestDrive/a.ttl'; Export-MrDataset '$TestDrive/a.jsonld'; `$null = Import-MrDataset '$TestDrive/a.jsonld'
            `$null = Get-Command -Module MetaReasons | ForEach-Object Parameters
            Test-Loaded; Export-MrDataset '$TestDrive/a.trix'; Test-Loaded
"@ | Should -Be False, True
    }

    It 'gets a user''s view, and gives graphs and stores back, with <Copy>' -ForEach @(
        @{ Copy = 'our copy'; Start = '' }
        @{ Copy = 'a copy that the script loaded'; Start = 'Copy-Item "$((Get-Module MetaReasons).ModuleBase)/lib/*.dll" $PSScriptRoot; Add-Type -Path "$PSScriptRoot/dotNetRdf.dll"' }
    ) {
        Skip-OnWindows 'A loaded copy cannot be deleted'
        Invoke-Fresh ($Start + @'

            Invoke-MrUpdate 'INSERT DATA { GRAPH <urn:g> { <http://EX.org> a :A ; :pay 5 ; :name "é"@fr . :A rdfs:subClassOf :B } }'
            $null = New-MrUser eve; $null = New-MrSecurityRule all -Right Read -Restriction Repository -User eve
            $null = New-MrSecurityRule pay -Effect Deny -Right Read -Restriction 'Property pay' -User eve
            $graph = Get-MrGraph -AsUser eve
            "$($graph -is [VDS.RDF.IGraph]) $($graph.Name) $($graph.Triples.Count) $((Get-MrGraph -AssertedOnly).Triples.Count)"
            ($graph | Import-MrDataset -Name copy).Added
            (Import-MrDataset -InputObject $graph -Name copy -Mode Update).Removed
            (Get-MrStatement copy -Predicate name).Subject.Value
            $own = [VDS.RDF.Graph]::new([VDS.RDF.UriNode]::new([uri] 'urn:own'))
            [VDS.RDF.Parsing.StringParser]::Parse($own, '<urn:a> <urn:p> [ <urn:q> 1 ] .', [VDS.RDF.Parsing.TurtleParser]::new())
            $store = [VDS.RDF.TripleStore]::new(); $null = $store.Add($own)
            $result = $store | Import-MrDataset
            "$($result.Iri) $($result.Added)"
            try { [VDS.RDF.Graph]::new() | Import-MrDataset } catch { $_.Exception.Id }
            Add-MrStatement copy '<http://ex.org/>' name x
            try { Get-MrGraph copy } catch { "$_" -clike '*<http://EX.org>*' -and "$_" -clike '*<http://ex.org/>*' }
'@) | Should -BeExactly 'True urn:g 4 4', '4', '0', 'http://EX.org', 'urn:own 2', 'MrInvalidArgument', 'True'
    }
}

BeforeDiscovery {
    $hasCurl = [bool] (Get-Command curl -CommandType Application -ErrorAction Ignore)
    $hasRdflib = (Test-Path /usr/bin/python3) -and (/usr/bin/python3 -c 'import rdflib; print(1)' 2>$null)
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $store = New-MrStore "$TestDrive/served.mrdb"
    Invoke-MrUpdate 'INSERT DATA { GRAPH <urn:open> { <urn:a> <urn:p> "é"@fr } GRAPH <urn:secret> { <urn:a> <urn:p> "hidden" } }' | Out-Null
    $null = New-MrUser ann -Password (ConvertTo-SecureString 'pw' -AsPlainText)
    $null = New-MrSecurityRule open -Right Read, Add, Remove -Restriction Repository -Dataset (Get-MrDataset | Where-Object Iri -EQ urn:open).Name -User ann
    $endpoint = Start-MrEndpoint
}

AfterAll { Disconnect-MrStore $store }

Describe 'An endpoint' {
    It 'serves curl' -Skip:(-not $hasCurl) {
        $common = '--silent', '--noproxy', '*', '--anyauth', '--user', 'ann:pw', "http://localhost:$($endpoint.Port)/sparql"
        curl @common --write-out '%{http_code}' --data-urlencode 'update=INSERT DATA { GRAPH <urn:open> { <urn:curl> <urn:q> 7 } }' | Should -Be 204
        (curl @common --data-urlencode 'query=SELECT ?o { <urn:curl> ?p ?o }' | ConvertFrom-Json).results.bindings.o.value | Should -Be 7
        curl @common --header 'Accept: text/csv' --data-urlencode 'query=ASK { ?s ?p "hidden" }' | Should -Be boolean, false
    }

    It 'compacts and frames JSON-LD' -Skip:(-not $hasCurl) {
        $common = '--silent', '--noproxy', '*', '--user', 'ann:pw', $endpoint.Uri.AbsoluteUri, '--data-urlencode', 'query=CONSTRUCT WHERE { ?s <urn:p> ?o }'
        (curl @common --data-urlencode 'context={"word": {"@id": "urn:p", "@language": "fr"}}' | ConvertFrom-Json).word | Should -Be 'é'
        (curl @common --data-urlencode 'frame={"@context": {"id": "@id"}, "@id": "urn:a"}' | ConvertFrom-Json).id | Should -Be urn:a
        curl @common --data-urlencode 'context="https://example.org/"' | Should -BeLike 'MrUnsupported*'
    }

    It 'serves rdflib' -Skip:(-not $hasRdflib) {
        $output = @'
import sys, urllib.request
from rdflib import Graph, Literal, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLUpdateStore
urllib.request.install_opener(urllib.request.build_opener(urllib.request.ProxyHandler({})))
for form in 'xml', 'json':
    store = SPARQLUpdateStore(sys.argv[1], sys.argv[1], auth=('ann', 'pw'), returnFormat=form)
    Graph(store, URIRef('urn:open')).add((URIRef('urn:rdflib'), URIRef('urn:q'), Literal(form)))
    print([row[0] for row in store.query('SELECT ?o { ?s <urn:p> ?o }')] == [Literal('\u00e9', lang='fr')])
'@ | /usr/bin/python3 - $endpoint.Uri.AbsoluteUri
        $output | Should -Be True, True
        (Invoke-MrQuery 'SELECT ?o { <urn:rdflib> ?p ?o } ORDER BY ?o').o | Should -Be json, xml
    }

    It 'serves PowerShell a graph for a token' {
        $login = @{ Authentication = 'Bearer'; Token = (New-MrToken ann).Token; AllowUnencryptedAuthentication = $true; NoProxy = $true }
        Invoke-RestMethod ([uri]::new($endpoint.Uri, '/data?dataset=open')) @login | Should -BeLike '*"é"@fr*'
    }

    It 'is listed until it is stopped' {
        $second = Start-MrEndpoint -ReadOnly
        Get-MrEndpoint $second.Port | Should -Be $second
        Get-ErrorId { Start-MrEndpoint $second.Port } | Should -Be MrInUse
        $second | Stop-MrEndpoint
        Get-ErrorId { Stop-MrEndpoint -Port $second.Port } | Should -Be MrNotFound
    }

    It 'does not start under -WhatIf or in a transaction' {
        Start-MrEndpoint -WhatIf
        Get-ErrorId { Invoke-MrTransaction { Start-MrEndpoint } } | Should -Contain MrUnsupported
        Get-MrEndpoint | Should -Be $endpoint
    }

    It 'is read-only on a read-only connection, and stops with it' {
        $reader = Connect-MrStore $store.Path -ReadOnly
        $global:MrCurrentStore = $store
        $second = Start-MrEndpoint -Store $reader
        Disconnect-MrStore $reader
        $second.ReadOnly, $second.IsRunning, $endpoint.IsRunning | Should -Be $true, $false, $true
    }

    It 'ends with the pipeline under -Wait' {
        $shell = New-Shell 'Start-MrEndpoint -Store $store -Wait'
        $null = $shell.BeginInvoke()
        foreach ($try in 1..400) { if (@(Get-MrEndpoint).Count -lt 2) { Start-Sleep -Milliseconds 50 } }
        Get-MrEndpoint | Should -HaveCount 2
        $shell.Stop()
        $shell.Dispose()
        Get-MrEndpoint | Should -Be $endpoint
    }
}

@{
    Setup   = {
        Set-MrPrefix ex https://example.org/
        Set-MrPrefix zqsecret https://zqsecret.example.org/
        Set-Content "$TestDrive/hidden.ttl" @'
@prefix ex: <https://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
ex:Thing rdfs:subClassOf ex:zqsecretClass . ex:pin rdfs:domain ex:zqsecretHolder . ex:zqsecretClass owl:disjointWith ex:zqsecretHolder .
<https://zqsecret.example.org/a> ex:label "zqsecret" .
'@
        Import-MrDataset "$TestDrive/hidden.ttl" -Name zqsecret-set
        New-MrDataset shared -DerivedFrom zqsecret-set
        New-MrDataset plain -Iri zqsecret:graph
        Add-MrStatement shared ex:open rdf:type ex:Thing
        Add-MrStatement shared ex:open ex:label -Literal 'for all'
        Add-MrStatement shared ex:open ex:pin -Literal zqsecret-pin
        Add-MrStatement shared ex:zqsecretPerson ex:knows ex:open
    }
    Runs    = @(
        { Get-MrPrefix }, { Get-MrPrefix zqsecrex }, { Get-MrDataset }, { Get-MrDataset zqsecrex-set }, { Get-MrDataset plain }
        { Get-MrStatement }, { Get-MrStatement -Subject zqsecrex:a }, { Get-MrStatement -Dataset zqsecrex-set }, { Get-MrStatement -Object ex:open }
        { Invoke-MrQuery 'SELECT * { GRAPH ?g { ?s ?p ?o } }' }, { Invoke-MrQuery 'DESCRIBE ex:open' }, { Invoke-MrQuery 'ASK { zqsecrex:a ?p ?o }' }
        { Invoke-MrQuery 'SELECT * { ex:open (!ex:none|^ex:knows)* ?o }' -AsTerm }
        { Export-MrDataset "$Out/all.trig" -IncludeInferred }, { Export-MrDataset "$Out/shared.ttl" -Dataset shared }
        { Export-MrDataset "$Out/framed.jsonld" -IncludeInferred -Frame '{}' }, { Export-MrDataset "$Out/all.trix" -IncludeInferred }
        { (Get-MrGraph).Triples | ForEach-Object { "$_" } }
        { Invoke-MrMaterialization }, { Get-MrConflict }
    )
    Refused = @(
        { Get-MrStatement -AsUser zqsecrex-user }
        { Set-MrPrefix other https://other.example.org/ }, { Remove-MrPrefix zqsecrex }
        { New-MrDataset new -DerivedFrom zqsecrex-set }, { Set-MrDataset shared -NewName other }, { Remove-MrDataset shared }, { Clear-MrDataset shared }
        { Import-MrDataset "$University/schema.ttl" -Name shared }, { Import-MrDataset "$University/schema.ttl" -Name new }
        { Add-MrStatement shared ex:open ex:pin -Literal 1 }, { Add-MrStatement zqsecrex-set ex:a ex:b ex:c -WhatIf }
        { Remove-MrStatement shared ex:open rdf:type ex:Thing }
    )
}

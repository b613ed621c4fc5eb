@{
    Runs    = @(
        { Invoke-MrUpdate 'DELETE WHERE { ?s ex:pin ?o }' -Dataset shared }, { Invoke-MrUpdate 'CLEAR GRAPH :zqsecrex-set' }
        { Invoke-MrUpdate 'INSERT DATA { zqsecrex:a ex:b ex:c }' -Dataset shared }
    )
    Refused = @(
        { Invoke-MrUpdate 'INSERT DATA { ex:open ex:pin 1 }' -Dataset shared }, { Invoke-MrUpdate 'DELETE WHERE { ?s ?p ?o }' -Dataset shared }
        { Invoke-MrUpdate 'INSERT { ex:copy ?p ?o } WHERE { ?s ?p ?o }' -Dataset shared }
    )
}

@{
    Setup   = {
        New-MrFunction zqsecret-function 'CONSTRUCT WHERE { ?s ?p ?o }'
        Add-MrStatement zqsecret-set ex:open ex:label -Literal 'copied for all' -PassThru | Copy-MrStatement -Destination shared
    }
    Runs    = @({ Get-MrStatement -Trace 'any . (?, zqsecrex-set)' }, { Get-MrStatement -Trace any })
    Refused = @(
        { Get-MrFunction }, { New-MrFunction mine 'CONSTRUCT WHERE { ?s ?p ?o }' }, { Remove-MrFunction zqsecrex-function }
        { Copy-MrStatement shared ex:open rdf:type ex:Thing -Destination shared }, { Move-MrStatement shared ex:open rdf:type ex:Thing -Destination zqsecrex-set }
        { Copy-MrStatement shared ex:open rdf:type ex:Thing -Destination shared -Function zqsecrex-function }
    )
}

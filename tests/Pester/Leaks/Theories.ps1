@{
    Setup   = {
        Set-Content "$TestDrive/theory.ttl" '<urn:zqsecret:Kind> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:zqsecret:Sort> .'
        Set-Content "$TestDrive/harmless.ttl" '<urn:a> <urn:b> <urn:c> .'
        Import-MrMetatheory "$TestDrive/theory.ttl" zqsecret-theory
        Add-MrMetaAssertion shared wp:hasColor zqsecret-colour
    }
    Runs    = @({ Test-MrAction eve zqsecrex-action shared }, { Test-MrAction eve Browse zqsecrex-set })
    Refused = @(
        { Get-MrMetaAssertion }, { Get-MrMetaAssertion shared -Metatheory zqsecrex-theory }, { Get-MrMetatheory }, { Get-MrMetatheory zqsecrex-theory }
        { Add-MrMetaAssertion shared wp:hasColor red }, { Remove-MrMetaAssertion shared wp:hasColor zqsecrex-colour }, { Test-MrAction zqsecrex-user Browse }
        { Enable-MrMetatheory zqsecrex-theory }, { Disable-MrMetatheory zqsecrex-theory }, { Remove-MrMetatheory zqsecrex-theory }
        { Import-MrMetatheory "$TestDrive/harmless.ttl" }, { Invoke-MrUpdate 'INSERT DATA { GRAPH mr:meta { :shared wp:hasColor :red } }' }
    )
}

@{
    Setup   = {
        Add-MrProvenance zqsecret-set -Attribute @{ creator = 'zqsecret-source' }
        Add-MrProvenance zqsecret-set -Axiom 'ex:Thing SubClassOf ex:zqsecretClass' -Attribute @{ creator = 'zqsecret-author' }
        Add-MrProvenance shared ex:open ex:pin -Literal zqsecret-pin -Attribute @{ creator = 'zqsecret-clerk' }
        Add-MrProvenance shared ex:open rdf:type ex:Thing -Attribute @{ creator = 'anyone' }
    }
    Runs    = @(
        { Get-MrProvenance }, { Get-MrProvenance shared }, { Get-MrStatement | Get-MrProvenance }, { Get-MrProvenanceType }
        { Export-MrProvenance "$Out/atoms.ttl" }, { Get-MrStatement | Export-MrProvenance "$Out/propagated.ttl" }
    )
    Refused = @(
        { Get-MrProvenance zqsecrex-set }, { Get-MrProvenance -Axiom 'ex:Thing SubClassOf ex:zqsecrexClass' }
        { Add-MrProvenance shared -Attribute @{ creator = 'eve' } }, { Add-MrProvenance shared ex:open rdf:type ex:Thing -Attribute @{ creator = 'eve' } }
        { Get-MrProvenance | Remove-MrProvenance }, { New-MrProvenanceType mine -Attribute a }, { Remove-MrProvenanceType DublinCore }
    )
}

@{
    Runs = @(
        { Get-MrStatement | Get-MrExplanation -All }, { Get-MrConflict | Get-MrExplanation }, { Get-MrExplanation -Axiom 'ex:open Type ex:Thing' }
        { Get-MrExplanation shared zqsecrex:a rdf:type ex:Thing }, { Get-MrExplanation -Axiom 'zqsecrex-user Type zqsecrex-class' }
        { Get-MrExplanation -Axiom 'ex:open Type ex:Thing or ex:Other' -All }, { Get-MrExplanation -Axiom 'owl:Thing SubClassOf owl:Nothing' }
    )
    Refused = @({ Get-MrExplanation zqsecrex-set ex:open rdf:type ex:Thing })
}

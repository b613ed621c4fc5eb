@{
    Runs    = @(
        { Get-MrClass shared }, { Get-MrClass shared -SuperClassOf ex:Thing }, { Get-MrClass shared -Of ex:open -Direct }, { Get-MrClass shared -Unsatisfiable }
        { Get-MrClass shared -SubClassOf zqsecrex:a }, { Get-MrProperty shared }, { Get-MrProperty shared -SuperPropertyOf ex:label }
        { Get-MrInstance shared -Component }, { Get-MrInstance shared 'ex:knows some owl:Thing' }, { Get-MrAxiom shared }, { Get-MrAxiom shared ex:open }
        { Test-MrEntailment shared 'ex:open Type zqsecrex:a' }, { Test-MrConsistency shared }, { Test-MrConsistency shared ex:Thing }
    )
    Refused = @(
        { Get-MrClass zqsecrex-set }, { Get-MrProperty zqsecrex-set }, { Get-MrInstance zqsecrex-set }, { Get-MrAxiom zqsecrex-set }
        { Test-MrEntailment zqsecrex-set 'ex:open Type ex:Thing' }, { Test-MrConsistency zqsecrex-set }
    )
}

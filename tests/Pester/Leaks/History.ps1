@{
    Setup   = {
        $null = New-MrVersion zqsecret-version
        Invoke-MrTransaction -Comment zqsecret-comment { Add-MrStatement shared ex:open ex:pin -Literal zqsecret-old }
        Add-MrStatement shared ex:open ex:pin -Literal zqsecret-named -Id ex:zqsecretId
        Add-MrAnnotation shared ex:open ex:pin -Literal zqsecret-pin -Property ex:note -Value zqsecret-note
        Add-MrAnnotation -Resource ex:zqsecretPerson -Property ex:note -Value zqsecret-note
        Add-MrAnnotation -Version zqsecret-version -Property ex:note -Value zqsecret-note
        Lock-MrStatement shared ex:open ex:pin -Literal zqsecret-pin
        $script:Citations = (New-MrCitation shared).Id, (New-MrCitation -Query 'CONSTRUCT WHERE { ?s ?p ?o }').Id
    }
    Runs    = @(
        { Get-MrLock }, { Get-MrAnnotation }, { Get-MrStratum }, { Test-MrStratification }, { Get-MrCitation }, { $script:Citations | Resolve-MrCitation }
        { Invoke-MrQuery 'SELECT * { { GRAPH mr:annotations { ?s ?p ?o } } UNION { GRAPH mr:history { ?s ?p ?o } } }' }
    )
    Refused = @(
        { Get-MrUpdate }, { Get-MrVersion }, { Get-MrVersion zqsecrex-version }, { Get-MrStatement -At zqsecrex-version }, { Compare-MrVersion 1 }
        { Get-MrStatementHistory }, { New-MrVersion mine }, { Remove-MrVersion zqsecrex-version }, { Restore-MrVersion zqsecrex-version }
        { Clear-MrStatementHistory shared -Force }, { Clear-MrStatementHistory zqsecrex -WhatIf }
        { Merge-MrUpdate 1 2 }, { Clear-MrHistory 2 -Force }, { Copy-MrStore "$Out/copy.mrdb" }, { Get-MrVisibility -At 1 }
        { Export-MrHistory "$Out/history.ttl" }, { New-MrCitation shared }, { Lock-MrStatement shared ex:open rdf:type ex:Thing }
        { Unlock-MrStatement shared ex:open rdf:type ex:Thing }, { Add-MrAnnotation -Resource ex:open -Property ex:note -Value 1 }
        { Remove-MrAnnotation -Resource ex:open -Property ex:note -Value 1 }
    )
}

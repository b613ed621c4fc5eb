@{
    Setup   = {
        $null = New-MrVersion zqsecret-version
        Invoke-MrTransaction -Comment zqsecret-comment { Add-MrStatement shared ex:open ex:pin -Literal zqsecret-old }
    }
    Refused = @(
        { Get-MrUpdate }, { Get-MrVersion }, { Get-MrVersion zqsecrex-version }, { Get-MrStatement -At zqsecrex-version }, { Compare-MrVersion 1 }
        { Get-MrStatementHistory }, { New-MrVersion mine }, { Remove-MrVersion zqsecrex-version }, { Restore-MrVersion zqsecrex-version }
        { Merge-MrUpdate 1 2 }, { Clear-MrHistory 2 -Force }, { Copy-MrStore "$Out/copy.mrdb" }, { Get-MrVisibility -At 1 }
    )
}

BeforeDiscovery { $noIssuer = -not ((Get-Command node -ErrorAction Ignore) -and (Test-Path "$PSScriptRoot/Issuer/node_modules")) }

Describe 'Single sign-on with oidc-provider' -Skip:$noIssuer {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"
        $start = [Diagnostics.ProcessStartInfo]::new('node', [string[]] "$PSScriptRoot/Issuer/issuer.mjs")
        $start.RedirectStandardOutput = $start.RedirectStandardError = $true
        $provider = [Diagnostics.Process]::Start($start)
        $issuer = $provider.StandardOutput.ReadLine()

        function Get-Token($Client, $Audience = 'urn:metareasons') {
            $login = @{ Authorization = 'Basic ' + [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes("${Client}:secret")) }
            (Invoke-RestMethod "$issuer/token" -NoProxy -Method Post -Headers $login -Body @{ grant_type = 'client_credentials'; resource = $Audience }).access_token
        }
        function Get-Answer($Endpoint, $Token) {
            $answer = Invoke-WebRequest $Endpoint.Uri -NoProxy -SkipHttpErrorCheck -Headers @{ Authorization = "Bearer $Token"; Accept = 'text/csv' } -Body @{ query = 'SELECT ?o { ?s ?p ?o }' }
            $answer.StatusCode -eq 200 ? (ConvertFrom-Csv $answer.Content).o : $answer.StatusCode
        }
    }
    AfterAll { $provider.Kill(); $provider.Dispose() }
    BeforeEach {
        $null = New-MrStore -InMemory
        $null = Invoke-MrUpdate 'INSERT DATA { GRAPH <urn:open> { <urn:a> <urn:p> "seen" } GRAPH <urn:secret> { <urn:a> <urn:p> "hidden" } }'
        $null = New-MrUser ann
        $null = New-MrSecurityRule open -Right Read -Restriction Repository -Dataset open -User ann
    }
    AfterEach { Close-Store }

    It 'serves the view of the enabled user whom the claim <_> names' -ForEach sub, preferred_username {
        $endpoint = Start-MrEndpoint -Authority $issuer -Audience urn:metareasons -UserClaim $_
        $token = Get-Token ann
        Get-Answer $endpoint $token | Should -Be seen
        Get-Answer $endpoint (Get-Token ann urn:another) | Should -Be 401
        Get-Answer $endpoint (Get-Token stranger) | Should -Be 401
        (Get-MrAuditEvent -Kind FailedLogin).User | Should -Be stranger
        Set-MrUser ann -Enabled:$false
        Get-Answer $endpoint $token | Should -Be 401
    }

    It 'finds a synced user by their object id, under any name' {
        $endpoint = Start-MrEndpoint -Authority $issuer -Audience urn:metareasons -UserClaim oid
        $token = Get-Token ann
        Get-Answer $endpoint $token | Should -Be 401
        foreach ($name in 'kim', 'kim.lee') {
            $null = [pscustomobject] @{ UserPrincipalName = "$name@example.org"; Id = '00000001-0002-0000-0000-000000000000'; AccountEnabled = $true; MemberOf = @() } | Sync-MrDirectory
            Grant-MrSecurityRule open -User (Get-MrUser kim*).Name
            Get-Answer $endpoint $token | Should -Be seen
        }
    }

    It 'follows a new signing key, and drops the old' {
        $endpoint = Start-MrEndpoint -Authority $issuer -Audience urn:metareasons
        $old = Get-Token ann
        Get-Answer $endpoint $old | Should -Be seen
        $null = Invoke-WebRequest "$issuer/rollover" -NoProxy -Method Post
        Get-Answer $endpoint (Get-Token ann) | Should -Be seen
        Get-Answer $endpoint $old | Should -Be 401
    }
}

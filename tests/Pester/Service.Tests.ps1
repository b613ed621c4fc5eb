BeforeDiscovery {
    $noTools = $IsWindows -or @(Get-Command curl, openssl -CommandType Application -ErrorAction Ignore | Group-Object Name).Count -lt 2
    $noBrowser = -not (Get-Command chromium -ErrorAction Ignore)
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function New-Login($User) { "Bearer $((New-MrToken $User).Token | ConvertFrom-SecureString -AsPlainText)" }
    function Invoke-Route($Endpoint, $Path, $Login) {
        Invoke-RestMethod ([uri]::new($Endpoint.Uri, $Path)) -NoProxy -Headers @{ Authorization = $Login } @args
    }
}

Describe 'HTTPS' -Skip:$noTools {
    BeforeAll {
        $null = Connect-University
        $login = New-Login bob
        Push-Location $TestDrive
        $new = 'req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-days', '2'
        $(
            openssl @new -subj /CN=root -keyout root.key -out root.pem
            openssl @new -subj /CN=middle -keyout middle.key -out middle.pem -CA root.pem -CAkey root.key
            openssl @new -subj /CN=data.example -addext subjectAltName=DNS:data.example -keyout leaf.key -out leaf.pem -CA middle.pem -CAkey middle.key
            openssl @new -subj /CN=data.example -addext subjectAltName=DNS:data.example -keyout own.key -out own.pem -CA root.pem -CAkey root.key
            Get-Content leaf.pem, middle.pem | Set-Content chain.pem
            Get-Content leaf.key, chain.pem | Set-Content all.pem
            -join ('middle.pem', 'leaf.pem', 'leaf.key').ForEach({ "`u{FEFF}" + ((Get-Content $_) -join "`r`n") }) | Set-Content joined.pem
            openssl x509 -in own.pem -outform DER -out own.cer
            openssl pkey -in leaf.key -aes256 -passout pass:pw -out locked.key
            openssl pkcs12 -export -in chain.pem -inkey leaf.key -passout pass:pw -out leaf.pfx
        ) 2>$null
        $password = ConvertTo-SecureString pw -AsPlainText
    }
    AfterAll { Pop-Location; Close-Store }

    It 'serves HTTP/2 under its own name, with the whole chain: <_>' -ForEach @(
        { Start-MrEndpoint -Certificate chain.pem -CertificateKey leaf.key }
        { Start-MrEndpoint -Certificate chain.pem, locked.key -CertificatePassword $password }
        { Start-MrEndpoint -Certificate (Get-Item all.pem) }
        { Start-MrEndpoint -Certificate joined.pem }
        { Start-MrEndpoint -Certificate own.cer -CertificateKey own.key }
        { Start-MrEndpoint -Certificate leaf.pfx -CertificatePassword $password }
        { Start-MrEndpoint -Certificate ([Security.Cryptography.X509Certificates.X509Certificate2]::CreateFromPemFile("$PWD/own.pem", "$PWD/own.key")) }
    ) {
        $port = (& $_).Port
        $answer = curl --silent --noproxy '*' --cacert root.pem --resolve "data.example:${port}:127.0.0.1" --header "Authorization: $login" `
            --write-out '%{http_version}' "https://data.example:$port/sparql"
        "$answer" | Should -BeLike "*<https://data.example:$port/sparql>*2"
    }

    It 'does not start with <_>' -ForEach @(
        { Start-MrEndpoint -Certificate leaf.pem }
        { Start-MrEndpoint -Certificate leaf.pem -CertificateKey root.key }
        { Start-MrEndpoint -Certificate leaf.pfx }
        { Start-MrEndpoint -Certificate $null }
        { Start-MrEndpoint -CertificateKey all.pem }
        { Start-MrEndpoint -Certificate ([Security.Cryptography.X509Certificates.X509CertificateLoader]::LoadCertificateFromFile("$PWD/leaf.pem")) }
        { Start-MrEndpoint -LogPath (Get-MrStore).Path }
    ) { Get-ErrorId $_ | Should -Be MrInvalidArgument }
}

Describe 'A service' {
    BeforeEach { $store = Connect-University }
    AfterEach { $global:MrCurrentStore = $store; Close-Store }

    It 'decides as Test-MrAccess does' {
        $null = New-MrUser gateway
        $null = New-MrSecurityRule gateway -Right Admin -Restriction Repository -User gateway
        $null = New-MrSecurityRule names -Right Add, Remove -Restriction 'Property ex:name' -Role staff
        $statements = @{}, @{ Subject = 'ex:jamal'; Predicate = 'ex:grade'; Literal = 'F' }, @{ Subject = 'ex:jamal'; Predicate = 'ex:name'; Literal = 'Jamal' },
        @{ Subject = 'ex:jamal'; Predicate = 'rdf:type'; Object = 'ex:AtRisk' }
        $expected = [Collections.Generic.List[bool]]::new()
        $questions = foreach ($user in (Get-MrUser).Name) {
            foreach ($right in [Enum]::GetNames([MetaReasons.Right])) {
                foreach ($dataset in 'people', 'schema', 'meta') {
                    foreach ($statement in $statements) {
                        $expected.Add((Test-MrAccess $user $right $dataset @statement))
                        @{ subject = @{ type = 'user'; id = $user }; action = @{ name = $right }; resource = @{ type = 'dataset'; id = $dataset; properties = $statement } }
                    }
                }
            }
        }
        $answer = Invoke-Route (Start-MrEndpoint) /access/v1/evaluations (New-Login gateway) -Method Post -ContentType application/json -Body (@{ evaluations = $questions } | ConvertTo-Json -Depth 5)
        $answer.evaluations.decision | Should -Be $expected
        $expected | Sort-Object -Unique | Should -Be $false, $true
    }

    It 'issues, lists and withdraws tokens' {
        $token = New-MrToken alice -ExpiresAt (Get-Date).AddDays(1) -Description nightly
        $null = 'bob' | New-MrToken
        $token.Token | Should -BeOfType securestring
        (Get-MrUser alice | Get-MrToken).Description | Should -Be nightly
        (Get-MrToken -Id $token.Id).Token | Should -BeNullOrEmpty
        Get-ErrorId { New-MrToken alice -ExpiresAt Never } | Should -Be MrInvalidArgument
        Get-ErrorId { New-MrToken alice -ExpiresAt 2001-01-01 } | Should -Be MrInvalidArgument
        $token | Remove-MrToken
        (Get-MrToken).User | Should -Be bob
        (Get-MrAuditEvent -Target alice).Message -like "*$($token.Id)*" | Should -HaveCount 2
    }

    It 'brings no token back with a restore' {
        $null = New-MrToken alice, bob
        $before = $store.Update
        Get-MrToken alice | Remove-MrToken
        Remove-MrUser bob
        $null = New-MrUser later | New-MrToken
        $null = Restore-MrVersion $before -IncludeSecurity
        Get-MrUser bob | Should -Not -BeNullOrEmpty
        Get-MrToken | Should -BeNullOrEmpty
    }

    It 'erases from the audited queries what leaves the store, and no more' {
        $endpoint, $login = (Start-MrEndpoint -AuditReads), (New-Login bob)
        $data = 'DATA { ex:jamal ex:note "Zoë is ill", "q", 100, <mailto:jk77@corp.example>, ex:kim }'
        $telling = 'ASK { ?s ?p "Zo\u00EB is ill" }', 'ASK { ?s ?p <mailto:jk77@corp.example> }', 'ASK { ?s ?p 100 }', 'ASK { ex:jamal ?p ex:kim }'
        $harmless = 'SELECT ?q { ?q ex:note ex:kim } LIMIT 100', 'ASK { ex:jamal ex:grade ?o }'
        $null = Invoke-MrUpdate "INSERT $data" -Dataset people
        foreach ($query in $telling + $harmless) { $null = Invoke-Route $endpoint /sparql $login -Body @{ query = $query } }
        $null = Invoke-MrUpdate "DELETE $data" -Dataset people
        $null = Clear-MrStatementHistory people -Subject ex:jamal -Predicate ex:note -Force -WarningAction Ignore
        (Get-MrAuditEvent -Kind Read).Message | Should -Be (@('(erased)') * 4 + $harmless)
    }

    It 'takes a view that is published with a token' {
        $mirror = New-MrStore -InMemory
        $null = New-MrUser publisher
        $null = New-MrSecurityRule all -Right Read, Add, Remove, Admin -Restriction Repository -User publisher
        $target = @{ Uri = "$([uri]::new((Start-MrEndpoint).Uri, '/data'))"; Token = (New-MrToken publisher).Token; Store = $store }
        (Publish-MrView alice @target).Action | Should -Be Created, Created
        (Get-MrStatement people).Count | Should -Be (Get-MrStatement people -AsUser alice -Store $store).Count
        Set-MrUser alice -Enabled:$false -Store $store
        (Publish-MrView alice @target).Action | Should -Be Withdrawn, Withdrawn
        Disconnect-MrStore $mirror
    }

    It 'is queried by a page in Chromium only from a listed origin' -Skip:$noBrowser {
        $site = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $site.Start()
        $origin = "http://127.0.0.1:$($site.LocalEndpoint.Port)"
        $site.Stop()
        $addresses = (Start-MrEndpoint -AllowOrigin $origin).Uri, (Start-MrEndpoint -AllowOrigin https://other.example).Uri
        $page = @"
<body><script>
const ask = (address) => fetch(address, {
    method: 'POST', body: 'SELECT ?n { ex:jamal ex:name ?n }',
    headers: { Authorization: '$(New-Login alice)', 'Content-Type': 'application/sparql-query' }
}).then((answer) => answer.json()).then((json) => json.results.bindings[0].n.value, () => 'blocked');
Promise.all($(ConvertTo-Json $addresses -Compress).map(ask)).then((all) => document.body.textContent = all.join());
</script></body>
"@
        $listener = [Net.HttpListener]::new()
        $listener.Prefixes.Add("$origin/")
        $listener.Start()
        $server = [powershell]::Create().AddScript({
                while ($context = $args[0].GetContext()) { $context.Response.ContentType = 'text/html'; $context.Response.Close([Text.Encoding]::UTF8.GetBytes($args[1]), $true) }
            }).AddArgument($listener).AddArgument($page)
        $null = $server.BeginInvoke()
        try { $dom = Get-BrowserDom "$origin/" '--virtual-time-budget=20000' }
        finally { $listener.Close(); $server.Dispose() }
        $dom | Should -Match '<body>Jamal,blocked</body>'
    }

    It 'loads Kestrel only when an endpoint starts' {
        Invoke-PowerShell -Command "
            Import-Module '$StagedModule'
            function Test-Loaded { [bool] ([AppDomain]::CurrentDomain.GetAssemblies().FullName -match '^(Microsoft.AspNetCore|Prometheus)') }
            `$null = New-MrStore -InMemory; Get-MrEndpoint; `$null = New-MrUser ann | New-MrToken; Test-Loaded
            `$null = Start-MrEndpoint; Test-Loaded" | Should -Be False, True
    }

    It 'of examples/service finishes a running request on SIGTERM' -Skip:$IsWindows {
        $login = New-Login bob
        $null = New-MrSecurityRule admin -Right Admin -Restriction Repository -User bob
        Close-Store
        $folder = Split-Path $store.Path
        "@{ Store = @{ Path = '$($store.Path)' }; Endpoint = @{ Timeout = 3; AuditReads = `$true; LogPath = '$folder/requests.log' } }" | Set-Content "$folder/service.psd1"
        $program, $first = Get-PowerShellCommand
        $arguments = $first + '-File', "$Checkout/examples/service/Start-Service.ps1", '-Settings', "$folder/service.psd1", '-Module', $StagedModule
        $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] $arguments)
        $start.RedirectStandardOutput = $true
        $service = [Diagnostics.Process]::Start($start)
        try {
            $endpoint = @{ Uri = [uri] ($service.StandardOutput.ReadLine() -split ' ')[-1] }
            $http = [Net.Http.HttpClient]::new([Net.Http.SocketsHttpHandler] @{ UseProxy = $false })
            $http.DefaultRequestHeaders.Add('Authorization', $login)
            $slow = "SELECT (COUNT(*) AS ?n) { $((1..12).ForEach({ "VALUES ?v$_ { 0 1 2 3 4 5 6 7 8 9 }" })) }"
            $answer = $http.GetAsync("$($endpoint.Uri)?query=$([uri]::EscapeDataString($slow))")
            while (-not $answer.IsCompleted -and (Invoke-Route $endpoint /metrics $login) -notmatch 'requests_running 2') { Start-Sleep -Milliseconds 20 }
            sh -c "kill -TERM $($service.Id)"
            [int] $answer.Result.StatusCode | Should -Be 422
            $service.WaitForExit(60000) | Should -BeTrue
        }
        finally { $service.Kill() }
        "$($store.Path)-wal" | Should -Not -Exist
        (Get-Content "$folder/requests.log" | ConvertFrom-Json).status | Should -Contain 422
        $store = Connect-MrStore $store.Path
        (Get-MrAuditEvent -Kind Read).Message | Should -Be $slow
    }
}

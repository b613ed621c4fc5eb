BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $probe = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $probe.Start()
    $root = "http://$($probe.LocalEndpoint)"
    $probe.Dispose()
    $listener = [Net.HttpListener]::new()
    $listener.Prefixes.Add("$root/")
    $listener.Start()
    $server = [powershell]::Create().AddScript({
            param($listener)
            $held = @{ '/people.ttl' = '<#ann> <urn:knows> <#bob> .' }
            while ($context = $listener.GetContext()) {
                $name = $context.Request.RawUrl
                if ($context.Request.HasEntityBody) { $held[$name] = [IO.StreamReader]::new($context.Request.InputStream).ReadToEnd() }
                $context.Response.StatusCode = $held[$name] ? 200 : 404
                $context.Response.Close([Text.Encoding]::UTF8.GetBytes("$($held[$name])"), $true)
            }
        }).AddArgument($listener)
    $null = $server.BeginInvoke()
    $null = New-MrStore "$TestDrive/publishing.mrdb"
}

AfterAll {
    $listener.Close()
    $server.Dispose()
    Close-Store
}

Describe 'Over HTTP' {
    It 'imports all the addresses or none' {
        Import-MrDataset -Uri "$root/people.ttl", "$root/missing.ttl" -ErrorVariable failed -ErrorAction SilentlyContinue -WarningAction Ignore
        $failed.FullyQualifiedErrorId | Should -BeLike 'MrNotFound*'
        Get-MrDataset | Should -BeNullOrEmpty
    }

    It 'imports an address and publishes it' {
        (Import-MrDataset -Uri "$root/people.ttl" -Timeout 60).Added | Should -Be 1
        Publish-MrView owner "$root/graphs" -WhatIf | Should -BeNullOrEmpty
        $result = Publish-MrView owner "$root/graphs"
        "$($result.Dataset) $($result.Action) $($result.Added)" | Should -Be 'people Created 1'
        (Publish-MrView owner "$root/graphs").Action | Should -Be Unchanged
    }
}

@{
    Runs    = @(
        { Get-MrEndpoint }, { Stop-MrEndpoint -Port 1 }
        {
            $served = Start-MrEndpoint -Store $owner
            $web = @{ Uri = $served.Uri; Credential = $Login; Authentication = 'Basic'; AllowUnencryptedAuthentication = $true; NoProxy = $true; SkipHttpErrorCheck = $true }
            $all = 'SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }'
            @{ query = $all }, @{ query = $all; dataset = 'zqsecrex-set' }, @{ query = $all; role = 'zqsecrex-role' }, @{ update = 'DROP ALL' } |
                ForEach-Object { (Invoke-WebRequest @web -Method Post -Body $_).RawContent }
            Stop-MrEndpoint $served
        }
    )
    Refused = @({ Start-MrEndpoint })
}

@{
    Runs    = @({ Get-MrEndpoint }, { Stop-MrEndpoint -Port 1 })
    Refused = @({ Start-MrEndpoint }, { New-MrToken zqsecrex-user }, { New-MrToken eve }, { Get-MrToken }, { Remove-MrToken 0123456789abcdef })
    Routes  = @(
        $all = 'SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }'
        foreach ($form in @{ query = $all }, @{ query = $all; dataset = 'zqsecrex-set' }, @{ query = $all; role = 'zqsecrex-role' }, @{ update = 'DROP ALL' }) {
            @{ Path = '/sparql'; Method = 'Post'; Body = $form }
        }
        foreach ($path in '/sparql', '/data?default', '/data?dataset=shared', '/data?dataset=meta', '/health', '/metrics', '/.well-known/authzen-configuration') {
            @{ Path = $path; Method = 'Get' }
        }
        foreach ($method in 'Get', 'Head', 'Put', 'Post', 'Delete') {
            foreach ($graph in 'dataset=zqsecrex-set', 'graph=urn:metareasons:local%23zqsecrex-set', 'dataset=meta') {
                @{ Path = "/data?$graph"; Method = $method; ContentType = 'text/turtle'; Body = $method -like 'P*' ? '<urn:a> <urn:b> 1 .' : $null }
            }
        }
        foreach ($route in 'evaluation', 'evaluations', 'search/subject', 'search/resource', 'search/action') {
            foreach ($pair in ('eve', 'shared'), ('eve', 'zqsecrex-set'), ('zqsecrex-user', 'shared')) {
                $question = @{ subject = @{ type = 'user'; id = $pair[0] }; action = @{ name = 'read' }; resource = @{ type = 'dataset'; id = $pair[1] }; evaluations = @(@{}) }
                @{ Path = "/access/v1/$route"; Method = 'Post'; ContentType = 'application/json'; Body = ConvertTo-Json $question -Compress }
            }
        }
    )
}

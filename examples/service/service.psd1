@{
    # Any parameters of Connect-MrStore, such as ConnectionString in place of Path.
    Store    = @{ Path = '/var/lib/metareasons/company.mrdb' }

    # On Windows, in place of Certificate and CertificateKey: a certificate in Cert:\LocalMachine\My.
    # Thumbprint = '0123456789ABCDEF0123456789ABCDEF01234567'

    # Any parameters of Start-MrEndpoint.
    Endpoint = @{
        Address        = '0.0.0.0'
        Port           = 8443
        Certificate    = '/etc/metareasons/fullchain.pem'
        CertificateKey = '/etc/metareasons/privkey.pem'
        AuditReads     = $true
        LogPath        = '/var/log/metareasons/requests.log'

        # Authority    = 'https://login.example.org/realms/corp'
        # Audience     = 'metareasons'
        # UserClaim    = 'preferred_username'
    }
}

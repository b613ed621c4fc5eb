# Starts throwaway directory servers on loopback. Each function returns the process and how to reach it.

function Wait-Port([int] $Port, [Diagnostics.Process] $Server) {
    foreach ($attempt in 1..600) {
        if ($Server.HasExited) { throw "The directory server ended with $($Server.ExitCode)." }
        try { [Net.Sockets.TcpClient]::new('127.0.0.1', $Port).Dispose(); return } catch { Start-Sleep -Milliseconds 100 }
    }
    throw "Nothing listens on port $Port."
}

function Get-FreePort {
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    try { $listener.LocalEndpoint.Port } finally { $listener.Dispose() }
}

function New-Login([string] $Name, [string] $Password) { [pscredential]::new($Name, (ConvertTo-SecureString $Password -AsPlainText)) }

# Like Active Directory, it gives a reader only so many entries unless the search is paged.
function Start-Slapd([string] $Folder, [string] $Entries) {
    $null = New-Item "$Folder/db" -ItemType Directory
    openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1 -keyout "$Folder/key.pem" -out "$Folder/cert.pem" 2>$null
    Set-Content "$Folder/slapd.conf" @"
$('core', 'cosine', 'inetorgperson', 'nis' | ForEach-Object { "include /etc/ldap/schema/$_.schema`n" } | Join-String)
modulepath /usr/lib/ldap
moduleload back_mdb
TLSCertificateFile $Folder/cert.pem
TLSCertificateKeyFile $Folder/key.pem
database mdb
dbnosync
maxsize 100000000
suffix "dc=corp"
rootdn "cn=admin,dc=corp"
rootpw secret
directory $Folder/db
limits anonymous size=100
limits users size=500 size.prtotal=unlimited
"@
    $Entries | /usr/sbin/slapadd -q -f "$Folder/slapd.conf"
    $port, $tlsPort = (Get-FreePort), (Get-FreePort)
    $server = Start-Process /usr/sbin/slapd "-d 0 -f `"$Folder/slapd.conf`" -h `"ldap://127.0.0.1:$port ldaps://127.0.0.1:$tlsPort`"" -PassThru
    Wait-Port $port $server
    @{ Process = $server; Port = $port; TlsPort = $tlsPort; Certificate = "$Folder/cert.pem" }
}

# Samba's ports are fixed, so it takes root.
function Start-Samba([string] $Folder, [string] $Password) {
    $settings = @(
        'interfaces=127.0.0.1', 'bind interfaces only=yes', 'server services=ldap', 'ldap server require strong auth=no', 'tls enabled=no'
        'vfs objects=dfs_samba4 acl_xattr xattr_tdb', "pid directory=$Folder", "log file=$Folder/log", "ncalrpc dir=$Folder/rpc"
    ).ForEach({ "--option=$_" })
    $log = samba-tool domain provision --configfile=/dev/null "--targetdir=$Folder" --realm=CORP.EXAMPLE --domain=CORP --host-name=dc --host-ip=127.0.0.1 --dns-backend=NONE "--adminpass=$Password" @settings 2>&1
    if ($LASTEXITCODE) { throw "Samba could not be provisioned: $($log | Select-Object -Last 9)" }
    $arguments = @('--foreground', '--model=single', "--configfile=$Folder/etc/smb.conf") + $settings
    $server = Start-Process /usr/sbin/samba $arguments.ForEach({ "`"$_`"" }) -PassThru
    Wait-Port 389 $server
    @{ Process = $server }
}

# Walks every cmdlet as a user with few rights, over a store in which all that is hidden from them holds a marker.
# Each file in Leaks/ is a hashtable of script blocks:
#   Setup    runs once as the owner, to hide the marker in more places
#   Runs     may succeed or fail, and must show no marker; a file written to $Out is searched too
#   Refused  must also fail for want of a right, or as if its target did not exist
#   Routes   are no script blocks, but requests to the endpoint, whose answers must show no marker
# A case counts for the last of our cmdlets in it. It writes 'zqsecrex' to draw a "did you mean".
BeforeDiscovery {
    $cases = foreach ($file in Get-ChildItem -LiteralPath "$PSScriptRoot/Leaks" -Filter *.ps1) {
        $group = & $file.FullName
        foreach ($kind in 'Runs', 'Refused') { foreach ($case in $group[$kind]) { @{ Kind = $kind; Case = $case } } }
    }
    $requests = (& "$PSScriptRoot/Leaks/Endpoint.ps1").Routes.ForEach({ @{ Request = $_ } })
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $Marker = 'zqsecret'
    $groups = Get-ChildItem -LiteralPath "$PSScriptRoot/Leaks" -Filter *.ps1 | Sort-Object Name | ForEach-Object { & $_.FullName }
    $Out = (New-Item "$TestDrive/out" -ItemType Directory).FullName
    $Login = [pscredential]::new('eve', (ConvertTo-SecureString 'tr0ub4dor' -AsPlainText))
    $owner = New-MrStore "$TestDrive/walk.mrdb"
    $StorePath = $owner.Path
    & { $ErrorActionPreference = 'Stop'; $groups.Setup | Where-Object { $_ } | ForEach-Object { $null = & $_ } }
    $eve = Connect-MrStore $StorePath -Credential $Login

    function Invoke-Case([scriptblock] $Case) {
        $VerbosePreference = $DebugPreference = 'Continue'
        try { & $Case *>&1 } catch { $_ }
    }

    $served = Start-MrEndpoint -Store $owner
    function Invoke-Request([hashtable] $Request, [pscredential] $As) {
        $web = $Request + @{ Credential = $As; Authentication = 'Basic'; AllowUnencryptedAuthentication = $true; NoProxy = $true; SkipHttpErrorCheck = $true }
        $web.Remove('Path')
        $answer = Invoke-WebRequest ([uri]::new($served.Uri, $Request.Path)) @web
        $answer.StatusCode | Should -BeIn 200, 403, 404 -Because 'a request that is not understood tests nothing'
        $answer.Headers.Values
        [Text.Encoding]::UTF8.GetString($answer.RawContentStream.ToArray())
    }

    function Get-Text([object[]] $Items) {
        foreach ($item in $Items) {
            if ($item -is [Management.Automation.ErrorRecord]) { "$item $($item.Exception) $($item.CategoryInfo)"; $item = $item.TargetObject }
            if ($item -is [Management.Automation.InformationalRecord]) { "$item" }
            elseif ($null -ne $item) { "$item"; ConvertTo-Json $item -Depth 4 -WarningAction Ignore }
        }
        $Items | Where-Object { $_ -isnot [Management.Automation.ErrorRecord] } | Out-String -Width 4000
        Get-ChildItem -LiteralPath $Out | ForEach-Object { [IO.File]::ReadAllText($_); $_.Delete() }
    }

    # Each completer once, since many parameters share one.
    function Get-Completion {
        $seen = [Collections.Generic.HashSet[type]]::new()
        foreach ($cmdlet in Get-Command -Module MetaReasons) {
            foreach ($parameter in $cmdlet.Parameters.Values) {
                $completer = $parameter.Attributes.Where({ $_ -is [ArgumentCompleter] }).Type
                if (-not $completer -or $completer.Namespace -notlike 'MetaReasons*' -or -not $seen.Add($completer)) { continue }
                foreach ($typed in '', 'zq', 'ex:') {
                    $line = "$($cmdlet.Name) -$($parameter.Name) $typed"
                    (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText
                }
            }
        }
    }
}

AfterAll { $eve, $owner | Disconnect-MrStore }

Describe 'A user with few rights' {
    BeforeEach { $global:MrCurrentStore = $eve }

    It '<Kind>: <Case>' -ForEach $cases {
        $before = $owner.Update
        $items = @(Invoke-Case $Case)
        @(Get-Text $items) -match $Marker | Should -BeNullOrEmpty
        $owner.Update | Should -Be $before
        $ids = @($items | Where-Object { $_ -is [Management.Automation.ErrorRecord] } | ForEach-Object { $_.FullyQualifiedErrorId.Split(',')[0] })
        $ids -notlike 'Mr*' | Should -BeNullOrEmpty -Because 'a case that PowerShell cannot run tests nothing'
        if ($Kind -eq 'Refused') { $ids -match '^Mr(AccessDenied|NotFound|PrivilegeEscalation)$' | Should -Not -BeNullOrEmpty -Because "it gave '$ids'" }
    }

    It 'gets no marker from <Request.Method> <Request.Path>' -ForEach $requests {
        $before = $owner.Update
        @(Invoke-Request $Request $Login) -match $Marker | Should -BeNullOrEmpty
        $owner.Update | Should -Be $before
    }

    It 'is offered no marker in completion' {
        $offered = Get-Completion
        $offered | Should -Contain ex:open
        $offered -match $Marker | Should -BeNullOrEmpty
    }
}

Describe 'The walk' {
    It 'has a case for every cmdlet' {
        $covered = foreach ($case in $groups.Runs + $groups.Refused | Where-Object { $_ }) {
            @($case.Ast.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $false)).ForEach({ $_.GetCommandName() }) -like '*-Mr*' | Select-Object -Last 1
        }
        (Get-Command -Module MetaReasons).Name | Where-Object { $_ -notin $covered } | Should -BeNullOrEmpty
    }

    It 'has a case for every route' {
        $covered = $groups.Routes.Path | Where-Object { $_ } | ForEach-Object { $_.Split('?')[0] } | Sort-Object -Unique
        $covered | Should -Be ($served.Routes | Sort-Object)
    }

    It 'shows a user with every right the marker at <_>' -ForEach '/sparql', '/data?default' {
        $chief = [pscredential]::new("chief$($_.Length)", $Login.Password)
        $null = New-MrUser $chief.UserName -Password $chief.Password -Store $owner
        $null = New-MrSecurityRule $chief.UserName -Right Read, Admin -Restriction Repository -User $chief.UserName -Store $owner
        @(Invoke-Request @{ Path = $_ } $chief) -match $Marker | Should -Not -BeNullOrEmpty
    }

    It 'shows the owner the marker in <_>' -ForEach @(
        { Get-MrStatement -Origin Inferred }, { Get-MrUser zqsecrex-user }, { Get-MrDataset zqsecrex-set }, { Get-MrConflict }, { Get-MrAuditEvent }
        { Export-MrDataset "$Out/all.trig" }, { Get-Completion }
    ) {
        $global:MrCurrentStore = $owner
        @(Get-Text @(Invoke-Case $_)) -match $Marker | Should -Not -BeNullOrEmpty
    }
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The main job' {
    BeforeAll { $null = Connect-University }
    AfterAll { Close-Store }

    It 'shows <User> the people <People>' -ForEach @(
        @{ User = 'alice'; People = 'ines jamal kim' }, @{ User = 'bob'; People = 'ines jamal kim noor olek' }, @{ User = 'carol'; People = '' }
    ) {
        (Invoke-MrQuery 'SELECT ?p { ?p a ex:Person } ORDER BY ?p' -AsUser $User).p -replace '.*#' -join ' ' | Should -Be $People
    }

    It 'hides what follows only from a denied statement' {
        Invoke-MrQuery 'ASK { ex:jamal a ex:AtRisk }' -AsUser bob | Should -BeTrue
        Invoke-MrQuery 'ASK { ex:jamal a ex:AtRisk }' -AsUser alice | Should -BeFalse
    }

    It 'serves a user their view' {
        $request = @{ Authentication = 'Bearer'; Token = (New-MrToken alice).Token; AllowUnencryptedAuthentication = $true; NoProxy = $true }
        $answer = Invoke-RestMethod (Start-MrEndpoint).Uri @request -Body @{ query = 'SELECT ?p { ?p a ex:Person }' }
        $answer.results.bindings | Should -HaveCount 3
    }

    It 'lists who sees what' {
        Get-MrVisibility | Where-Object Visible | ForEach-Object { "$($_.User) $($_.Dataset)" } | Sort-Object |
            Should -Be 'alice people', 'alice schema', 'bob people', 'bob schema'
        Get-MrVisibility alice people | Out-String -Width 160 | Should -Match 'alice\s+people\s+True.*no-grades, read-schema, read-students'
    }

    It 'shows the output of <_> as a table' -ForEach 'Get-MrStore', 'Get-MrDataset', 'Get-MrUser', 'Get-MrRole', 'Get-MrSecurityRule', 'Invoke-MrMaterialization' {
        & $_ | Out-String -Width 200 | Should -Match '(?m)^-+ +-+'
    }
}

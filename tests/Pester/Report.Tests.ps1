BeforeDiscovery { $noBrowser = -not (Get-Command chromium -ErrorAction Ignore) }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # The page's DOM once it has run. A driver script needs the page's own policy taken off, which also shows that escaping alone keeps names inert.
    function Get-Page([string] $Driver) {
        Export-MrReport "$TestDrive/report.html"
        if ($Driver) {
            $helpers = 'const $ = s => document.querySelector(s), all = s => [...document.querySelectorAll(s)], type = (s, t) => { $(s).value = t; $(s).dispatchEvent(new Event("input")); };'
            (Get-Content "$TestDrive/report.html" -Raw) -replace '<meta http-equiv[^>]*>' | Set-Content "$TestDrive/report.html"
            Add-Content "$TestDrive/report.html" "<script>$helpers document.body.textContent = 'RESULT' + encodeURIComponent(JSON.stringify((() => { $Driver })()));</script>"
        }
        $quiet = '--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync' -split ' '
        $asRoot = @(if ([Environment]::IsPrivilegedProcess) { '--no-sandbox' })
        $dom = chromium @quiet @asRoot "--user-data-dir=$TestDrive/$(New-Guid)" --dump-dom ([uri]::new("$TestDrive/report.html").AbsoluteUri) 2>$null | Out-String
        $Driver ? ([uri]::UnescapeDataString([regex]::Match($dom, '>RESULT([^<\s]*)').Groups[1].Value) | ConvertFrom-Json) : $dom
    }
}

Describe 'The report in Chromium' -Skip:$noBrowser {
    BeforeEach { $null = Connect-University }
    AfterEach { Close-Store }

    It 'draws the matrix under its own security policy, and links to nothing outside' {
        $dom = Get-Page
        [regex]::Matches($dom, '<button class="(all|some|)"').Count | Should -Be (Get-MrVisibility).Count
        $dom | Should -Not -Match '\b(src|href)="(?!#)'
    }

    It 'searches 10,000 users, pages them, and opens the reason of a cell' {
        $null = 1..10000 | ForEach-Object { "user$_" } | New-MrUser -Role staff
        $page = Get-Page @'
            const first = all("#matrix tbody tr").length;
            all("#page-users button")[1].click();
            const pager = $("#page-users").textContent;
            type("#find-users", "USER9999"); type("#find-datasets", "peop");
            $("#matrix tbody button").click();
            return { first, pager, cells: all("#matrix tbody button").map(cell => cell.textContent), reason: $("#reason").textContent };
'@
        $page.first | Should -Be 50
        $page.pager | Should -BeLike '*51?100 of 10003*'
        $page.cells | Should -Be (Get-MrVisibility user9999 people).Statements
        $page.reason | Should -BeLike "user9999 and people*'read-students'*staff*'no-grades'*"
        (Get-Item "$TestDrive/report.html").Length | Should -BeLessThan 1MB
    }

    It 'shows every name as text' {
        $name = '</script><img src=x onerror="window.ran=1">'
        $null = New-MrDataset $name -DerivedFrom schema
        $null = New-MrRole $name -ParentRole staff
        $null = New-MrUser $name -Role $name
        $null = New-MrSecurityRule $name -Right Read -Dataset $name -Role $name
        $page = Get-Page 'all("#matrix tbody button").forEach(cell => cell.click()); return { images: all("img").length, titles: all("svg title").map(t => t.textContent), head: $("#matrix tbody th").firstChild.data };'
        $page.images | Should -Be 0
        $page.head | Should -BeExactly $name
        $page.titles -ceq $name | Should -HaveCount 2
    }
}

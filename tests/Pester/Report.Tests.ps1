BeforeDiscovery { $noBrowser = -not (Get-Command chromium -ErrorAction Ignore) }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # The page's DOM once it has run. A driver script needs the page's own policy taken off, which also shows that escaping alone keeps names inert.
    function Get-Page([string] $Driver) {
        Export-MrReport "$TestDrive/report.html" @args
        if ($Driver) {
            $helpers = 'const $ = s => document.querySelector(s), all = s => [...document.querySelectorAll(s)], type = (s, t) => { $(s).value = t; $(s).dispatchEvent(new Event("input")); };'
            (Get-Content "$TestDrive/report.html" -Raw) -replace '<meta http-equiv[^>]*>' | Set-Content "$TestDrive/report.html"
            Add-Content "$TestDrive/report.html" "<script>$helpers document.body.textContent = 'RESULT' + encodeURIComponent(JSON.stringify((() => { $Driver })()));</script>"
        }
        $dom = Get-BrowserDom ([uri]::new("$TestDrive/report.html").AbsoluteUri)
        $Driver ? ([uri]::UnescapeDataString([regex]::Match($dom, '>RESULT([^<\s]*)').Groups[1].Value) | ConvertFrom-Json) : $dom
    }
}

Describe 'The report in Chromium' -Skip:$noBrowser {
    BeforeEach { $null = Connect-University }
    AfterEach { Close-Store }

    It 'draws the matrix under its own security policy, and links to nothing outside' {
        $dom = Get-Page
        [regex]::Matches($dom, '<button class="(all|some|schema|)"').Count | Should -Be (Get-MrVisibility).Count
        $dom | Should -Not -Match '\b(src|href)="(?!#)'
    }

    It 'groups 10,000 users, fills the width with 500 datasets, and opens the reason of a cell' {
        $null = 1..500 | ForEach-Object { "set$_" } | New-MrDataset
        $null = 1..60 | ForEach-Object { "team$_" } | New-MrRole -ParentRole staff
        $null = 1..60 | ForEach-Object { @{ Name = "rule$_"; Right = 'Read', 'Add', 'Remove', 'Clear'; Dataset = "set$_"; Role = "team$_" } } | New-MrSecurityRule
        $null = 1..10000 | ForEach-Object { @{ Name = "user$_"; Role = "team$($_ % 60 + 1)" } } | New-MrUser
        $page = Get-Page @'
            const first = all("#matrix tbody tr").length, columns = all("#matrix thead th").length - 1, head = $("#matrix tbody th").textContent;
            const fits = $("#matrix").getBoundingClientRect().right <= innerWidth;
            all("#page-users button")[1].click();
            const pager = $("#page-users").textContent;
            type("#find-users", "USER9999"); type("#find-datasets", "set40");
            const rights = $("#matrix tbody button").textContent;
            type("#find-datasets", "peop");
            $("#matrix tbody button").click();
            return { first, columns, fits, head, pager, rights, reason: $("#reason").textContent };
'@
        $page.first | Should -Be 50
        $page.columns | Should -BeGreaterOrEqual 40
        $page.fits | Should -BeTrue
        $page.head | Should -BeLike 'user* and 166 more*'
        $page.pager | Should -BeLike '*51?63 of 63*'
        $page.rights -replace '\s' | Should -BeExactly RADC
        $page.reason | Should -BeLike "user9999 and people*Sees $((Get-MrVisibility user9999 people).Statements) of*'read-students'*'no-grades'*team40 > staff*"
        (Get-Item "$TestDrive/report.html").Length | Should -BeLessThan 1MB
    }

    It 'agrees with Get-MrVisibility for every user, whatever their group' {
        $null = New-MrUser same, gone, own -Role staff
        Set-MrUser gone -ExpiresAt 2020-01-01
        $null = New-MrSecurityRule notes -Right Add -Dataset people -Restriction 'Property rdfs:comment' -User own
        Add-MrStatement people ex:lena rdfs:comment -Literal mine -AsUser own
        $shown = Get-Page @"
            return $((Get-MrUser).Name | ConvertTo-Json -Compress).flatMap(name => {
                type("#find-users", name);
                return all("#matrix tbody button").filter(cell => cell.ariaLabel.startsWith(name + ",")).map(cell => {
                    cell.click();
                    return cell.ariaLabel.replace(/ [RADC]*`$/, " ") + `$("#reason p").textContent.split(" ")[1];
                });
            });
"@
        $shown | Should -Be (Get-MrVisibility | ForEach-Object { "$($_.User), $($_.Dataset): $($_.Level) $($_.Statements)" })
    }

    It 'shows the expiries, and what has changed since a version' {
        $null = New-MrVersion audit
        Grant-MrRole registrar carol -ExpiresAt 2999-01-01T00:00Z -Description 'Ticket 4711'
        $page = Get-Page 'return ["#expiries", "#changes", "#edits"].map(id => $(id).textContent);' -Since audit
        $page[0] | Should -BeLike '*2999-01-01 00:00*carol*registrar*Ticket 4711*'
        $page[1] | Should -BeLike '*gainedReadpeople*carol*'
        $page[2] | Should -BeLike "*Changed the user 'carol'*"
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

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $Types = @{ Salary = 'xsd:decimal'; Hired = 'xsd:date' }
    $Clean = 'Id,Name,Postcode,Salary,Hired,Manager', 'e1,"Lee, Zoë",01067,71000.50,2019-04-21,', 'e2,Ben,10115,58000,2021-09-15,e1'
    function Get-Statement([string] $Dataset = 'hr') { Get-MrStatement $Dataset | ForEach-Object { "$_" } | Sort-Object }
    function Import-Cell([object] $Cell, [string] $Type) {
        $null = [pscustomobject] @{ Id = 'a'; Value = $Cell } | Import-MrTable hr -Key Id -Type @{ Value = $Type } @args
    }
}

Describe 'Import-MrTable' {
    BeforeEach { $WarningPreference = 'SilentlyContinue'; $null = New-MrStore -InMemory }
    AfterEach { Close-Store }

    It 'makes a subject of each row and a statement of each cell' {
        ($Clean | ConvertFrom-Csv | Import-MrTable hr -Key Id -Class Employee -Link Manager -Type $Types).Added | Should -Be 13
        Get-Statement | Where-Object { $_ -like ':e2 *' } | Should -Be @(
            ':e2 :Hired "2021-09-15"^^xsd:date', ':e2 :Id "e2"', ':e2 :Manager :e1', ':e2 :Name "Ben"', ':e2 :Postcode "10115"'
            ':e2 :Salary "58000"^^xsd:decimal', ':e2 rdf:type :Employee'
        )
    }

    It 'keeps .NET values as they are, there and back' {
        $row = [pscustomobject] @{ Id = 7; 'First Name' = 'Zoë'; Code = '007'; Pay = 1.50d; Share = 0.25; Active = $true; Seen = [datetime]::new(2027, 3, 4, 5, 6, 7); Tags = 'a', 'b' }
        $null = $row | Import-MrTable hr -Key Id
        $back = Get-MrResource hr
        foreach ($name in $row.PSObject.Properties.Name) { $back.$name | Should -Be $row.$name }
        $back.Pay, $back.Active, $back.Code | ForEach-Object { $_.GetType().Name } | Should -Be Decimal, Boolean, String
        ($back | ConvertTo-Csv | ConvertFrom-Csv).Tags | Should -Be 'a, b'
    }

    It 'warns of text that looks like numbers or dates, and not of a code with a zero' {
        Get-Warning { $Clean | ConvertFrom-Csv | Import-MrTable hr -Key Id } | ForEach-Object { $_.Split("'")[1] } | Should -Be Salary, Hired
    }

    It 'reads <Cell> as the <Type> <Value>' -ForEach @(
        @{ Cell = '52000,50'; Type = 'xsd:decimal'; Value = '52000.50' }
        @{ Cell = '52.000,50'; Type = 'xsd:decimal'; Value = '52000.50' }
        @{ Cell = '-1,252,000.50'; Type = 'decimal'; Value = '-1252000.50' }
        @{ Cell = "52$([char]0xA0)000"; Type = 'xsd:integer'; Value = '52000' }
        @{ Cell = '0,125'; Type = 'xsd:decimal'; Value = '0.125' }
        @{ Cell = 1.234; Type = 'xsd:decimal'; Value = '1.234' }
        @{ Cell = '31.03.2027'; Type = 'xsd:date'; Value = '2027-03-31' }
        @{ Cell = '3/31/2027 6:30 PM'; Type = 'xsd:dateTime'; Value = '2027-03-31T18:30:00' }
        @{ Cell = '2027-03-04T05:06:07+02:00'; Type = 'xsd:dateTime'; Value = '2027-03-04T05:06:07+02:00' }
        @{ Cell = '4 March 2027'; Type = 'xsd:date'; Value = '2027-03-04' }
        @{ Cell = 'Yes'; Type = 'xsd:boolean'; Value = 'true' }
    ) {
        Import-Cell $Cell $Type -ErrorAction Stop
        (Get-MrStatement hr a Value).Object.Value | Should -BeExactly $Value
    }

    It 'refuses <Cell> as <Type>, and names the cell' -ForEach @(
        @{ Cell = '1,234'; Type = 'xsd:decimal' }, @{ Cell = '52.000'; Type = 'xsd:integer' }, @{ Cell = '1.5'; Type = 'xsd:integer' }
        @{ Cell = '1.2E+11'; Type = 'xsd:integer' }, @{ Cell = '€5'; Type = 'xsd:decimal' }, @{ Cell = '300'; Type = 'xsd:byte' }
        @{ Cell = '03/04/2027'; Type = 'xsd:date' }, @{ Cell = '31.03.27'; Type = 'xsd:date' }, @{ Cell = '2027-02-30'; Type = 'xsd:date' }
        @{ Cell = '2027-03-04 18:00'; Type = 'xsd:date' }, @{ Cell = '46450'; Type = 'xsd:date' }, @{ Cell = 'March 2027'; Type = 'xsd:date' }
    ) {
        "$(Get-ErrorRecord { Import-Cell $Cell $Type })" | Should -BeLike "Record 1: '$Cell' in the column 'Value' *"
        Get-MrDataset | Should -BeNullOrEmpty
    }

    It 'reads by -Culture what is ambiguous without' {
        Import-Cell '1.234' xsd:decimal -Culture de-DE
        Import-Cell '03/04/2027' xsd:date -Culture en-GB
        (Get-MrStatement hr a Value).Object.Value | Should -Be 1234, 2027-04-03
    }

    It 'gives the same statements for a file with <Case>' -ForEach @(
        @{ Case = 'nothing odd'; Lines = { $Clean } }
        @{ Case = 'UTF-16 and tabs'; Encoding = 'unicode'; Lines = { $Clean | ConvertFrom-Csv | ConvertTo-Csv -Delimiter "`t" } }
        @{ Case = 'empty rows and trailing commas'; Lines = { ''; $Clean | ForEach-Object { "$_,,"; ',,,' } } }
        @{
            Case = 'a byte-order mark, semicolons, a title and decimal commas'; Encoding = 'utf8BOM'
            Lines = { 'sep=;', 'Staff, by Id;;;;;', ';;;;;', 'Id;Name;Postcode;Salary;Hired;Manager', 'e1;Lee, Zoë;01067;71.000,50;21.04.2019;', 'e2;Ben;10115;58000;15.09.2021;e1' }
        }
    ) {
        Set-Content "$TestDrive/staff.csv" ((& $Lines) -join "`r`n") -Encoding ($Encoding ?? 'utf8')
        $null = $Clean | ConvertFrom-Csv | Import-MrTable clean -Key Id -Link Manager -Type $Types
        $null = Import-MrTable hr "$TestDrive/staff.csv" -Key Id -Link Manager -Type $Types -ErrorAction Stop
        Get-Statement | Should -BeExactly (Get-Statement clean)
    }

    It 'names the cause for a file with <Case>' -ForEach @(
        @{ Case = 'a legacy code page'; Text = "Id,Name`ne1,Zoë`n"; Encoding = 'latin1'; Cause = '*-Encoding*' }
        @{ Case = 'an open quote'; Text = "Id,Name`ne1,`"Lee`ne2,Ben`n"; Cause = '*line 2*quote*' }
        @{ Case = 'too many cells'; Text = "Id,Name`ne0,`"two`nlines`"`ne1,Lee, Kim`n"; Cause = '*line 4*more cells*' }
        @{ Case = 'half a last row'; Text = "Id,Name,Pay`ne1,Lee,5`ne2,B"; Cause = '*middle of a row*' }
        @{ Case = 'a row of totals'; Text = "Id,Name,Pay`ne1,Lee,5`nTotal,,5`n"; Cause = '*like a total*' }
        @{ Case = 'no key column'; Text = "Nr,Name`n1,Lee`n"; Cause = "*no header with the column 'Id'*" }
        @{ Case = 'one key twice'; Text = "Id,Name`ne1,Lee`ne1,Ben`n"; Cause = 'Line 3:*line 2 too*' }
        @{ Case = 'one column twice'; Text = "Id,Name,name`ne1,Lee,Kim`n"; Cause = 'Two columns*' }
    ) {
        Set-Content "$TestDrive/staff.csv" $Text -NoNewline -Encoding ($Encoding ?? 'utf8')
        "$(Get-ErrorRecord { Import-MrTable hr "$TestDrive/staff.csv" -Key Id })" | Should -BeLike $Cause
        Get-MrDataset | Should -BeNullOrEmpty
    }

    It "applies next week's export as a difference, and never takes a bad row for a removed one" {
        $table = @{ Dataset = 'hr'; Key = 'Id'; Type = $Types; Mode = 'Update' }
        $null = $Clean | ConvertFrom-Csv | Import-MrTable @table
        $Clean -replace 58000, 60000 | ConvertFrom-Csv | Import-MrTable @table | ForEach-Object { $_.Added, $_.Removed } | Should -Be 1, 1
        $before = (Get-MrStore).Update
        Get-ErrorId { $Clean -replace 58000, 'n/a' | ConvertFrom-Csv | Import-MrTable @table -SkipInvalid } | Should -Be MrInvalidArgument
        Get-ErrorId { @() | Import-MrTable @table } | Should -Be MrInvalidArgument
        (Get-MrStore).Update | Should -Be $before
    }

    It 'is judged by the rules, and so is Get-MrResource' {
        $null = $Clean | ConvertFrom-Csv | Import-MrTable hr -Key Id -Class Employee -Type $Types
        $null = New-MrUser kim
        $null = New-MrSecurityRule all -Right Read, Add -Dataset hr -User kim
        $null = New-MrSecurityRule pay -Effect Deny -Right Read, Add -Restriction 'Property Salary' -User kim
        (Get-MrResource hr -Class Employee | Where-Object Salary -GT 60000).Name | Should -Be 'Lee, Zoë'
        (Get-MrResource hr -Iri e1 -AsUser kim).PSObject.Properties.Name | Should -Be Iri, Hired, Id, Name, Postcode, type
        Get-ErrorId { @{ Id = 'e3'; Salary = 1 } | Import-MrTable hr -Key Id -AsUser kim } | Should -Be MrAccessDenied
    }

    It 'reads a header in another case as the property that there is' {
        $null = $Clean | ConvertFrom-Csv | Import-MrTable hr -Key Id
        ($Clean -creplace 'Salary', 'SALARY' | ConvertFrom-Csv | Import-MrTable hr -Key Id -Mode Update).Added | Should -Be 0
    }

    It 'takes back what Get-MrResource gives, through <_>' -ForEach { $input }, { $input | ConvertTo-Csv | ConvertFrom-Csv } {
        $null = $Clean | ConvertFrom-Csv | Import-MrTable hr -Key Id -Class Employee -Link Manager -Type $Types
        Add-MrStatement hr e1 rdfs:label -Literal boss
        $before = Get-Statement
        $null = Get-MrResource hr | & $_ | Import-MrTable hr -Key Iri -Mode Update -ErrorAction Stop
        Get-Statement | Should -BeExactly $before
    }

    It 'is what Import-MrDataset points to for a CSV file' {
        Set-Content "$TestDrive/staff.csv" $Clean
        "$(Get-ErrorRecord { Import-MrDataset "$TestDrive/staff.csv" })" | Should -BeLike '*Import-MrTable*'
    }
}

Describe "Next week's table" {
    BeforeEach {
        $null = New-MrStore -InMemory
        $null = 1..5 | ForEach-Object { @{ Id = "e$_"; Bonus = $_ } } | Import-MrTable hr -Key Id
        $null = New-MrSecurityRule no-bonus -Effect Deny -Right Read -Restriction 'Property Bonus'
        $renamed = 1..5 | ForEach-Object { @{ Id = "e$_"; Premium = $_ } }
    }
    AfterEach { Close-Store }

    It 'does not rename a column past a Deny' {
        Get-ErrorId { $renamed | Import-MrTable hr -Key Id -Mode Update } | Should -Be MrInUse
        ($renamed | Import-MrTable hr -Key Id -Mode Update -Force -WhatIf).Removed | Should -Be 5
        Get-MrStatement -Predicate Bonus | Should -HaveCount 5
        Set-MrSecurityRule no-bonus -Restriction 'Property Bonus, Premium' -WarningAction Ignore
        ($renamed | Import-MrTable hr -Key Id -Mode Update).Added | Should -Be 5
    }

    It 'warns when it is much shorter' {
        Get-Warning { @{ Id = 'e1'; Bonus = 1 } | Import-MrTable hr -Key Id -Mode Update } | Should -BeLike '*from 10 statements to 2.*'
    }

    It 'fails a test that misspells its column' {
        Register-MrAssertion
        $null = New-MrUser ann
        'ann' | Should -Not -HaveMrAccess -Predicate Bonus
        { 'ann' | Should -Not -HaveMrAccess -Predicate bonus } | Should -Throw '*found nowhere*'
        "$(Get-ErrorRecord { Invoke-MrQuery 'ASK { ?s Bonus ?o }' })" | Should -BeLike "*':Bonus'*"
    }
}

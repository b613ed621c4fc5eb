BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Test-InFile([string] $Text) {
        if ($env:MR_BACKEND) {
            $current = $global:MrCurrentStore
            $null = Connect-MrStore $path -ReadOnly
            $path = MetaReasons\Copy-MrStore "$TestDrive/$(New-Guid).mrdb" -PassThru
            Disconnect-MrStore
            $global:MrCurrentStore = $current
        }
        $texts = foreach ($file in Get-Item "$path", "$path-wal" -ErrorAction Ignore) {
            $stream = [IO.File]::Open($file, 'Open', 'Read', 'ReadWrite')
            try { [IO.StreamReader]::new($stream, [Text.Encoding]::Latin1).ReadToEnd() } finally { $stream.Dispose() }
        }
        "$texts".Contains($Text)
    }

    function Get-Past { Get-MrStatementHistory | ForEach-Object { "$($_.Dataset) $($_.Subject.Value -replace '.*#') $($_.Predicate.Value -replace '.*#')" } | Sort-Object -Unique }

    function Invoke-Update([string] $Text) { $null = Invoke-MrUpdate $Text -Dataset d }
}

Describe 'Clear-MrStatementHistory' {
    BeforeEach {
        $WarningPreference = 'SilentlyContinue'
        $path = "$TestDrive/$(New-Guid).mrdb"
        $null = New-MrStore $path
        $null = New-MrDataset d
        Add-MrStatement d ann pay -Literal hush-hush
        Add-MrStatement d bob pay -Literal plain
    }
    AfterEach { Close-Store }

    It 'takes a value out of every state and of the files, and keeps the rest of the history' {
        $null = Invoke-MrMaterialization
        Remove-MrStatement d ann pay -Literal hush-hush
        Remove-MrStatement d bob pay -Literal plain
        $updates = (Get-MrUpdate).Id
        Test-InFile hush-hush | Should -BeTrue

        $result = Clear-MrStatementHistory d ann -PassThru -WarningVariable warnings
        "$($result.Dataset) $($result.Erased)" | Should -Be 'd 1'
        "$warnings" | Should -BeLike '*Backups*'
        Test-InFile hush-hush | Should -BeFalse
        Test-InFile '#ann' | Should -BeFalse
        Get-Past | Should -Be 'd bob pay'
        (Get-MrUpdate).Id | Should -Be $updates
        (Get-MrDataset d -At 3).Asserted | Should -Be 1
        (Get-MrAuditEvent | Select-Object -Last 1).Message | Should -Be "Erased removed statements: 1 from 'd'."
        Test-MrStore -Full | Should -BeTrue
    }

    It 'is seen by another connection, which can assert the value again' {
        $first = Get-MrStore
        Remove-MrStatement d ann pay -Literal hush-hush
        (Get-MrStatement d ann -At 2).Object.Value | Should -Be hush-hush
        $null = Connect-MrStore $path
        try {
            Clear-MrStatementHistory -Literal hush-hush
            Get-MrStatement d ann -At 2 -Store $first | Should -BeNullOrEmpty
            Add-MrStatement d ann pay -Literal hush-hush -Store $first
            (Get-MrStatement d ann).Object.Value | Should -Be hush-hush
            Get-MrStatement d ann -At 2 | Should -BeNullOrEmpty
        }
        finally { Disconnect-MrStore -Store $first }
    }

    It 'leaves what is still asserted, and says so' {
        Clear-MrStatementHistory d ann -WarningVariable warnings
        "$warnings" | Should -BeLike '*still asserted*'
        Get-Past | Should -Be 'd ann pay', 'd bob pay'
    }

    It 'changes nothing under -WhatIf' {
        Remove-MrStatement d ann pay -Literal hush-hush
        Clear-MrStatementHistory d ann -WhatIf
        Get-Past | Should -Contain 'd ann pay'
    }

    It 'needs -Force for a version, which then lacks the statement' {
        $null = New-MrVersion v1
        Remove-MrStatement d ann pay -Literal hush-hush
        { Clear-MrStatementHistory d ann -ErrorAction Stop } | Should -Throw '*v1*' -ErrorId 'MrInUse,*'
        Clear-MrStatementHistory d ann -Force
        (Get-MrStatement d -At v1).Object.Value | Should -Be plain
        $null = Restore-MrVersion v1
        (Get-MrStatement d).Object.Value | Should -Be plain
    }

    It 'takes the value out of a citation of <Name>' -ForEach @(
        @{ Name = 'a dataset'; Cite = @{ Dataset = 'd' } }
        @{ Name = 'a query'; Cite = @{ Query = 'CONSTRUCT WHERE { ?s :pay ?v }' } }
        @{ Name = 'a query that changes it'; Cite = @{ Query = 'CONSTRUCT { :all :say ?t } { ?s :pay ?v BIND(CONCAT(?v, "!") AS ?t) }' } }
    ) {
        $before = New-MrCitation @Cite
        Remove-MrStatement d ann pay -Literal hush-hush
        { Clear-MrStatementHistory d ann -ErrorAction Stop } | Should -Throw -ErrorId 'MrInUse,*'
        Clear-MrStatementHistory d ann -Force
        Test-InFile hush-hush | Should -BeFalse
        (Resolve-MrCitation $before.Id).Object.Value | Should -BeLike 'plain*'
        $after = Get-MrCitation $before.Id
        $after.Hash | Should -Be (New-MrCitation @Cite).Hash
        Test-InFile $before.Hash | Should -BeFalse
    }

    It 'takes its annotations, atoms and identifier along, and leaves those of other statements' {
        Add-MrStatement d ann pay -Literal hush-hush -Id hush-claim
        Get-MrStatement d ann | Add-MrAnnotation -Property note -Value hush-note
        Get-MrStatement d ann | Add-MrProvenance -Attribute @{ creator = 'hush-creator' }
        Get-MrStatement d bob | Add-MrAnnotation -Property note -Value fine
        Add-MrAnnotation -Resource ann -Property note -Value hush-about
        Remove-MrStatement d ann pay -Literal hush-hush
        { Clear-MrStatementHistory d ann -ErrorAction Stop } | Should -Throw '*annotations*' -ErrorId 'MrInUse,*'
        Clear-MrStatementHistory d ann -Force
        Test-InFile hush | Should -BeFalse
        "$((Get-MrAnnotation d).Value)" | Should -Be fine
    }

    It 'takes the description of a blank node along, unless another statement leads to it' {
        Invoke-Update 'INSERT DATA { :ann :home [ :at [ :street "hush-street" ] ] ; :work _:w . :bob :work _:w . _:w :street "open-street" }'
        Clear-MrDataset d
        Clear-MrStatementHistory d ann
        Test-InFile hush | Should -BeFalse
        (Get-MrStatementHistory -Predicate street).Object.Value | Should -Be open-street
    }

    It 'redacts the audit trail, whatever the prefixes were' {
        Set-MrPrefix old https://example.org/
        $null = New-MrUser u
        $null = New-MrSecurityRule read -Right Read -Restriction Repository -User u
        Add-MrMetaAssertion d old:steward -Literal "hush's `"name`""
        Remove-MrMetaAssertion d old:steward -Literal "hush's `"name`""
        { Remove-MrStatement d ann pay -Literal hush-hush -AsUser u } | Should -Throw
        { Add-MrStatement d bob pay -Literal refused-too -AsUser u } | Should -Throw
        Remove-MrStatement d ann pay -Literal hush-hush
        Remove-MrPrefix old
        $count = @(Get-MrAuditEvent).Count

        [pscustomobject] @{ Subject = 'ann' }, [pscustomobject] @{ Predicate = 'https://example.org/steward' } | Clear-MrStatementHistory
        Test-InFile hush | Should -BeFalse
        $messages = (Get-MrAuditEvent).Message
        $messages | Should -HaveCount ($count + 1)
        $messages -like "*'(erased)'*" | Should -HaveCount 3
        $messages -like '*refused-too*' | Should -HaveCount 1
    }

    It 'reaches a removed dataset, and warns of a copy in another' {
        $null = New-MrDataset copy
        $null = Get-MrStatement d ann | Copy-MrStatement -Destination copy
        Remove-MrDataset copy
        Remove-MrStatement d ann pay -Literal hush-hush
        Clear-MrStatementHistory d ann -WarningVariable warnings
        "$warnings" | Should -BeLike "*'copy'*"
        Clear-MrStatementHistory copy
        Test-InFile hush | Should -BeFalse
    }

    It 'forgets a value whose states were cleared earlier' {
        Remove-MrStatement d ann pay -Literal hush-hush
        Clear-MrHistory (Get-MrStore).Update
        Clear-MrStatementHistory d ann
        Test-InFile hush | Should -BeFalse
    }

    It 'leaves the meta level able to use every IRI that it knew' {
        $null = New-MrRole idle
        $null = New-MrPolicy tagged -Construct 'CONSTRUCT { ?d a :Tagged } { ?d a mr:Dataset }'
        $before = Get-MrStatement meta | ForEach-Object { "$_" } | Sort-Object
        Remove-MrStatement d ann pay -Literal hush-hush
        Clear-MrStatementHistory d ann
        $before | Should -Contain ':d rdf:type :Tagged'
        Get-MrStatement meta | ForEach-Object { "$_" } | Sort-Object | Should -Be $before
    }

    It 'takes a resource out of the members that a security class kept' {
        Add-MrStatement d hush-person pay -Literal 1
        $null = New-MrSecurityClass Paid 'SELECT ?s { ?s :pay ?v }' -UpdatePeriod 10.00:00
        Remove-MrStatement d hush-person pay -Literal 1
        Clear-MrStatementHistory d hush-person
        Test-InFile hush-person | Should -BeFalse
        (Get-MrSecurityClass Paid).Members | Should -HaveCount 2
    }

    It 'takes a member out of the past of a security class, though the resource stays' {
        Add-MrStatement d ann ward three
        $null = New-MrSecurityClass Ill 'SELECT ?s { ?s :ward ?w }' -UpdatePeriod 10.00:00
        $then = (Get-MrStore).Update
        Remove-MrStatement d ann ward three
        $null = Update-MrSecurityClass Ill
        (Get-MrSecurityClass Ill -At $then).Members | Should -HaveCount 1
        Clear-MrStatementHistory d ann ward
        (Get-MrSecurityClass Ill -At $then).Members | Should -BeNullOrEmpty
    }

    It 'empties a citation that read the statement in <Graph>' -ForEach @(
        @{ Graph = 'mr:history' }, @{ Graph = 'mr:annotations' }
    ) {
        Add-MrStatement d ann pay -Literal plain
        Get-MrStatement d ann pay -Literal plain | Add-MrAnnotation -Property note -Value seen
        $cited = New-MrCitation -Query "CONSTRUCT { ?s :pay ?o } { GRAPH $Graph { ?x rdf:subject ?s ; rdf:object ?o } }"
        Remove-MrStatement d ann pay -Literal plain
        Clear-MrStatementHistory d ann -Literal plain -Force -WarningVariable warnings
        Resolve-MrCitation $cited.Id | Should -BeNullOrEmpty
        "$warnings" | Should -BeLike '*1 of the erased values*'
    }

    It 'is refused when a Deny would no longer hide a past annotation on a resource' {
        Invoke-Update 'INSERT DATA { :cy a :Patient . :bob :knows :cy }'
        $null = New-MrSecurityRule care -Effect Deny -Right Read -Restriction 'Class :Patient'
        Add-MrAnnotation -Resource cy -Property note -Value private
        Remove-MrAnnotation -Resource cy -Property note -Value private
        Remove-MrStatement d cy rdf:type Patient
        { Clear-MrStatementHistory d cy -Force -ErrorAction Stop } | Should -Throw '*annotations*' -ErrorId 'MrInUse,*'
    }

    It 'names a rule whose text has the value' {
        $null = New-MrSecurityRule mentions -Right Add -Restriction 'Query CONSTRUCT WHERE { ?s ?p "hush-hush" }'
        Remove-MrStatement d ann pay -Literal hush-hush
        Clear-MrStatementHistory d ann -WarningVariable warnings
        "$warnings" | Should -BeLike "*'mentions'*"
    }

    It 'is refused, even with -Force, when <Name> would then show a past statement' -ForEach @(
        @{ Name = 'a Deny on a class'; Rule = @{ Effect = 'Deny'; Restriction = 'Class :Patient' } }
        @{ Name = 'a Deny on a query'; Rule = @{ Effect = 'Deny'; Restriction = 'Query CONSTRUCT { ?s ?p ?o } { ?s a :Patient ; ?p ?o }' } }
        @{ Name = 'a Deny on a security class'; Rule = @{ Effect = 'Deny'; Restriction = 'Class Ill' } }
        @{ Name = 'an Allow of what is not so'; Rule = @{ Restriction = 'Query CONSTRUCT { ?s ?p ?o } { ?s ?p ?o FILTER NOT EXISTS { ?s a :Patient } }' } }
    ) {
        Invoke-Update 'INSERT DATA { :cy a :Patient ; :home :there }'
        $null = New-MrSecurityClass Ill 'SELECT ?s { ?s a :Patient }'
        $null = New-MrSecurityRule care -Right Read @Rule
        Invoke-Update 'DELETE WHERE { :cy ?p ?o }'
        { Clear-MrStatementHistory d cy rdf:type -Force -ErrorAction Stop } | Should -Throw "*'care'*" -ErrorId 'MrInUse,*'
        Get-Past | Should -Contain 'd cy type'
        Clear-MrStatementHistory d cy
        Get-Past | Should -Be 'd ann pay', 'd bob pay'
    }

    It 'is refused when a past label is all that keeps a dataset in the scope of a Deny' {
        Add-MrMetaAssertion d rdf:type Secret
        $null = New-MrSecurityRule secret -Effect Deny -Right Read -DatasetWhere Secret
        Remove-MrMetaAssertion d rdf:type Secret
        { Clear-MrStatementHistory meta -ErrorAction Stop } | Should -Throw "*'secret'*" -ErrorId 'MrInUse,*'
    }

    It 'is refused when an axiom of a source hides the past of what derives from it' {
        $null = New-MrDataset schema
        Add-MrStatement schema pay rdfs:subPropertyOf money
        Set-MrDataset d -DerivedFrom schema
        $null = New-MrSecurityRule money -Effect Deny -Right Read -Restriction 'Property :money' -Dataset d
        Remove-MrStatement schema pay rdfs:subPropertyOf money
        { Clear-MrStatementHistory schema -ErrorAction Stop } | Should -Throw -ErrorId 'MrInUse,*'
    }

    It 'takes the rows of Get-MrStatementHistory' {
        Clear-MrDataset d
        Get-MrStatementHistory d ann | Clear-MrStatementHistory
        Get-Past | Should -Be 'd bob pay'
    }

    It 'erases nothing for <Name>' -ForEach @(
        @{ Name = 'no filter'; Run = { Clear-MrStatementHistory -ErrorAction Stop }; Id = 'MrInvalidArgument' }
        @{ Name = 'an empty subject'; Run = { Clear-MrStatementHistory d $null -ErrorAction Stop }; Id = '*' }
        @{ Name = 'an empty cell'; Run = { 'Dataset,Subject', 'd,' | ConvertFrom-Csv | Clear-MrStatementHistory -ErrorAction Stop }; Id = 'MrInvalidArgument' }
        @{ Name = 'a misspelt column'; Run = { 'Dataset,Subjekt', 'd,ann' | ConvertFrom-Csv | Clear-MrStatementHistory -ErrorAction Stop }; Id = 'MrInvalidArgument' }
        @{ Name = 'an unknown dataset'; Run = { Clear-MrStatementHistory e -ErrorAction Stop }; Id = 'MrNotFound' }
        @{ Name = 'a transaction'; Run = { Invoke-MrTransaction { Clear-MrStatementHistory d } }; Id = 'MrUnsupported' }
        @{ Name = 'an administrator without History'; Run = { Clear-MrStatementHistory d -AsUser boss -ErrorAction Stop }; Id = 'MrAccessDenied' }
    ) {
        $null = New-MrUser boss
        $null = New-MrSecurityRule admin -Right Admin -User boss
        Clear-MrDataset d
        $Run | Should -Throw -ErrorId "$Id,*"
        Get-Past | Should -Be 'd ann pay', 'd bob pay'
    }
}

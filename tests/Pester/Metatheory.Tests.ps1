BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function New-Theory([string] $Axioms, [string] $Name = 'retention') {
        Set-Content "$TestDrive/$Name.ttl" "@prefix keep: <https://example.org/keep#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
            @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . $Axioms"
        "$TestDrive/$Name.ttl"
    }
    $Hold = 'keep:OnHold a owl:Class ; rdfs:comment "Wanted in court." . keep:case a owl:ObjectProperty . keep:smith a keep:Case .
        [ owl:onProperty keep:case ; owl:someValuesFrom keep:Case ] rdfs:subClassOf keep:OnHold .'
}

Describe 'Metatheories' {
    BeforeEach {
        $store = Connect-University
        $theory = Import-MrMetatheory (New-Theory $Hold) -WarningAction Stop
        Add-MrMetaAssertion people keep:case keep:smith
    }
    AfterEach { Close-Store }

    It 'are listed with their vocabulary' {
        (Get-MrMetatheory | Where-Object BuiltIn).Prefix | Sort-Object | Should -Be ac, dq, fc, mr, prov, rbac, tr, wp
        (Get-MrMetatheory Rbac).Classes.Name -notlike 'rbac:*' | Should -BeNullOrEmpty
        $theory.Name, $theory.Prefix, $theory.Namespace, $theory.Enabled, $theory.BuiltIn | Should -Be retention, keep, 'https://example.org/keep#', $true, $false
        "$($theory.Classes) $($theory.Properties) $($theory.Individuals) $($theory.Classes.Comment)" | Should -Be 'keep:OnHold keep:case keep:smith Wanted in court.'
    }

    It 'reason while they are enabled, in a later session too' {
        Close-Store
        $null = Connect-MrStore $store.Path
        (Disable-MrMetatheory RETENTION -PassThru).Enabled | Should -BeFalse
        Get-MrMetaAssertion -Class keep:OnHold | Should -BeNullOrEmpty
        Get-MrMetatheory | Enable-MrMetatheory
        "$(Get-MrMetaAssertion -Class keep:OnHold)" | Should -Be ':people rdf:type keep:OnHold'
        (Remove-MrMetatheory retention -PassThru).Name | Should -Be retention
        Get-MrMetaAssertion -Class keep:OnHold | Should -BeNullOrEmpty
    }

    It 'keep their blank nodes apart' {
        $null = Import-MrMetatheory (New-Theory '[ owl:onProperty keep:copy ; owl:someValuesFrom keep:Tape ] rdfs:subClassOf keep:Archived .' tapes)
        Get-MrMetaAssertion -Class keep:Archived | Should -BeNullOrEmpty
    }

    It 'are replaced with -Force, with a warning of axioms that the rules cannot use' {
        $file = New-Theory 'keep:OnHold rdfs:subClassOf [ owl:unionOf ( keep:Civil keep:Criminal ) ] .'
        $null = Import-MrMetatheory $file -Force -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings.Count | Should -Be 1
        Get-MrMetaAssertion -Class keep:OnHold | Should -BeNullOrEmpty
    }

    It 'stay while a Deny rests on them: <_>' -ForEach @(
        { Disable-MrMetatheory retention }, { Remove-MrMetatheory retention }, { Import-MrMetatheory (New-Theory 'keep:OnHold a owl:Class .') -Force }
    ) {
        $null = New-MrSecurityRule held -Effect Deny -Right Read -Restriction Repository -User bob -DatasetWhere keep:OnHold
        Get-ErrorId $_ | Should -Be MrInUse
        Get-MrStatement -Subject ex:jamal -AsUser bob | Should -BeNullOrEmpty
    }

    It 'show a user only what they can read of meta' {
        Get-ErrorId { Get-MrMetatheory -AsUser alice } | Should -Be MrAccessDenied
        $null = New-MrSecurityRule colours -Right Read -Restriction 'Instance wp:Color' -Dataset meta -User alice
        $theirs = Get-MrMetatheory -AsUser alice
        $theirs.Name | Should -Not -Contain retention
        $theirs.Classes.Name | Should -Be wp:Color
    }

    It 'refuse with <Id>: <Case>' -ForEach @(
        @{ Id = 'MrAlreadyExists'; Case = { Import-MrMetatheory (New-Theory $Hold) } }
        @{ Id = 'MrInvalidArgument'; Case = { Import-MrMetatheory (New-Theory $Hold) trust -Force } }
        @{ Id = 'MrInvalidArgument'; Case = { Import-MrMetatheory (New-Theory $Hold a), (New-Theory $Hold b) both -Force } }
        @{ Id = 'MrInvalidArgument'; Case = { Import-MrMetatheory (New-Theory '' empty) } }
        @{ Id = 'MrSyntaxError'; Case = { Import-MrMetatheory (New-Theory 'keep:a keep:b' broken) } }
        @{ Id = 'MrInconsistent'; Case = { Import-MrMetatheory (New-Theory 'keep:OnHold rdfs:subClassOf owl:Nothing .' clash) } }
        @{ Id = 'MrInvalidArgument'; Case = { Remove-MrMetatheory Trust } }
        @{ Id = 'MrInvalidArgument'; Case = { Disable-MrMetatheory derivability } }
        @{ Id = 'MrNotFound'; Case = { Disable-MrMetatheory ret* } }
        @{ Id = 'MrAccessDenied'; Case = { Disable-MrMetatheory retention -AsUser bob } }
    ) {
        $before = $store.Update
        Get-ErrorId $Case | Should -Be $Id
        $store.Update | Should -Be $before
    }
}

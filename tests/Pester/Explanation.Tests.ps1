BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Get-MrExplanation' {
    BeforeEach {
        $null = New-MrStore -InMemory
        $null = New-MrDataset schema
        $null = New-MrDataset data -DerivedFrom schema
        Add-MrStatement schema A rdfs:subClassOf B
        Add-MrStatement data x rdf:type A
    }

    AfterEach { Close-Store }

    It 'prints a piped statement as a tree' {
        $text = Get-MrStatement data x rdf:type B | Get-MrExplanation | Out-String
        $text | Should -Match '(?m)^:x Type :B  \[cax-sco\]\r?\n  :x Type :A  \[asserted in data\]\r?\n  :A SubClassOf :B  \[asserted in schema\]'
    }

    It 'finds all, and says when the limit cut the search short' {
        Add-MrStatement data x rdf:type B
        (Get-MrExplanation -Axiom 'x Type B' -All).IsComplete | Should -Be $true, $true
        (Get-MrExplanation -Axiom 'x Type B' -Limit 1 -WarningVariable warned 3>$null).IsComplete | Should -BeFalse
        $warned | Should -HaveCount 1
    }

    It 'explains a piped finding of an unsatisfiable class' {
        Add-MrStatement schema A owl:disjointWith B
        $null = New-MrSecurityRule no-a -Effect Deny -Right Read -Restriction 'Class A' -Dataset data
        $why = Get-MrFinding UnsatisfiableClass | Get-MrExplanation -All -Timeout 30
        $why.Dataset, $why.Proof.Text, $why.Statements.Count, $why.IsComplete | Should -Be 'data', ':A SubClassOf owl:Nothing', 2, $true
        Get-MrProvenance data -Axiom 'A SubClassOf owl:Nothing' -Timeout 30 -ErrorAction Stop | Should -BeNullOrEmpty
    }

    It 'explains a piped conflict' {
        Add-MrStatement schema A owl:disjointWith B
        $why = Get-MrConflict data | Get-MrExplanation
        $why.Proof.Rule, $why.Statements.Count | Should -Be 'cax-dw', 3
        $why.Proof | Out-String | Should -Match '(?m)^Conflict  \[cax-dw\]'
    }

    It 'explains the past' {
        $then = (Get-MrStore).Update
        Remove-MrStatement data x rdf:type A
        (Get-MrExplanation data x rdf:type B -At $then).Statements | Should -HaveCount 2
        { Get-MrExplanation data x rdf:type B -ErrorAction Stop } | Should -Throw -ErrorId 'MrNotFound*'
    }

    It 'takes one thing to explain' {
        { Get-MrExplanation data -ErrorAction Stop } | Should -Throw -ErrorId 'MrInvalidArgument*'
        { Get-MrExplanation data x rdf:type B -Axiom 'x Type B' -ErrorAction Stop } | Should -Throw -ErrorId 'MrInvalidArgument*'
    }
}

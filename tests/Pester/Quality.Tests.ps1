BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Measure-MrDataset' {
    BeforeEach {
        $null = New-MrStore -InMemory
        $null = 'a', 'b' | New-MrDataset
        Add-MrStatement a x knows y
        Add-MrStatement b y name -Literal Y -Language en
    }

    AfterEach { Close-Store }

    It 'measures piped datasets, and writes nothing' {
        $before = (Get-MrStore).Update
        $a, $b = Get-MrDataset | Measure-MrDataset -Property name
        $a.Links['b'], $b.InDegree, $a.Completeness, $b.Completeness, $b.Languages['en'] | Should -Be 1, 1, 0, 1, 1
        (Get-MrStore).Update | Should -Be $before
    }

    It 'records in one update, and not under -WhatIf' {
        $before = (Get-MrStore).Update
        Measure-MrDataset -Record -WhatIf | Should -BeNullOrEmpty
        (Get-MrStore).Update | Should -Be $before
        (Measure-MrDataset -Record).Dataset | Should -Be 'a', 'b'
        (Get-MrStore).Update | Should -Be ($before + 1)
        Invoke-MrQuery 'ASK { GRAPH mr:meta { :a dq:outdegree 1 } }' | Should -BeTrue
    }

    It 'rolls a transaction back when recording fails, even silently' {
        $null = Get-ErrorRecord { Invoke-MrTransaction { New-MrDataset c; try { Measure-MrDataset missing -Record -ErrorAction Ignore } catch { $null = $_ } } }
        (Get-MrDataset).Name | Should -Be 'a', 'b'
    }
}

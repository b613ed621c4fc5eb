BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $null = & "$Checkout/examples/skills/Invoke-Example.ps1" -Path "$TestDrive/skills.mrdb" -Module $StagedModule
    $null = Connect-MrStore "$TestDrive/skills.mrdb"
    function Get-Reader([string] $Subject) { (Get-MrUser).Name | Where-Object { Get-MrStatement -Subject $Subject -AsUser $_ } }
}

AfterAll { Close-Store }

Describe 'The skills example' {
    It 'lets engineers read one document, and only leads change it' {
        Get-Reader co:roadmap | Should -Be mara, tomas, yuki
        Add-MrStatement company co:roadmap co:note -Literal Agreed -AsUser tomas
        Get-ErrorId { Add-MrStatement company co:roadmap co:note -Literal Late -AsUser yuki } | Should -Be MrAccessDenied
    }

    It 'shows a class of documents, subclasses included, to the board alone' {
        Get-Reader co:marchMinutes | Should -Be mara
        Get-Reader co:mergerMinutes | Should -Be mara
    }

    It 'keeps one property from those who may change the rest' {
        Get-ErrorId { Remove-MrStatement company co:roadmap co:confidentiality -Literal internal -AsUser tomas } | Should -Be MrAccessDenied
        (Get-MrAccess -Right Add -Dataset company -Subject co:roadmap -Predicate co:confidentiality -Literal public | Where-Object Allowed).User | Should -Be mara
    }

    It 'lets people change the skills of those below them, and no others' {
        $pairs = foreach ($person in 'mara', 'tomas', 'yuki', 'piet') {
            Get-MrAccess -Right Add -Dataset company -Subject "co:$person" -Predicate co:hasSkill -Object co:welding |
                Where-Object Allowed | ForEach-Object { "$($_.User)>$person" }
        }
        $pairs | Should -Be 'mara>tomas', 'mara>yuki', 'tomas>yuki', 'mara>piet'
        Remove-MrStatement company co:yuki co:hasSkill co:drafting -AsUser tomas
        Get-MrStatement -Subject co:yuki -Object co:drafting | Should -BeNullOrEmpty
        Get-ErrorId { Remove-MrStatement company co:mara co:hasSkill co:budgeting -AsUser tomas } | Should -Be MrAccessDenied
    }
}

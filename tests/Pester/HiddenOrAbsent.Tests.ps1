BeforeAll {
    . "$PSScriptRoot/Scene.ps1"

    # All that a block outputs, warns of and fails with.
    function Get-Answer([scriptblock] $Block) {
        $WarningPreference = 'Continue'
        $said = try { & $Block 3>&1 } catch { "$($_.FullyQualifiedErrorId) $_" }
        $said -join "`n"
    }

    function Set-Scene([string[]] $Right, [bool] $IsPresent) {
        New-Scene
        Add-Turtle ':flask :tag "flask"'
        Add-Allow Read 'Property :tag'
        Add-Allow $Right
        if (-not $IsPresent) { return }
        Add-MrStatement lab :toxin :in :safe -Id claim
        Lock-MrStatement lab :toxin :in :safe
        Add-MrAnnotation lab :toxin :in :safe -Property :remark -Value leaks
        Add-MrProvenance lab :toxin :in :safe -Attribute @{ creator = 'stores' }
    }

    $it = @{ Dataset = 'lab'; Subject = ':toxin'; Predicate = ':in'; Object = ':safe'; AsUser = 'ida' }
}

Describe 'A hidden statement and an absent one' {
    AfterEach { Close-Store }

    It 'get one answer from <_>' -ForEach @(
        { Add-MrStatement @it -PassThru @args }
        { Add-MrStatement lab :jar :in :rack -Id claim -AsUser ida -PassThru @args }
        { Remove-MrStatement @it -PassThru @args }
        { Copy-MrStatement @it -Destination vault -PassThru @args }
        { Move-MrStatement @it -Destination vault -PassThru @args }
        { Lock-MrStatement @it -PassThru @args }
        { Unlock-MrStatement @it -PassThru @args }
        { Add-MrAnnotation @it -Property :remark -Value leaks -PassThru @args }
        { Remove-MrAnnotation @it -Property :remark -Value leaks -PassThru @args }
        { Add-MrProvenance @it -Attribute @{ creator = 'stores' } -PassThru @args }
        { Remove-MrProvenance @it -Attribute @{ creator = 'stores' } -PassThru @args }
        { Invoke-MrUpdate 'INSERT DATA { :toxin :in :safe }' -Dataset lab -AsUser ida -PassThru @args }
        { Invoke-MrUpdate 'DELETE DATA { :toxin :in :safe }' -Dataset lab -AsUser ida -PassThru @args }
    ) {
        $write = $_
        $hidden, $absent = foreach ($isPresent in $true, $false) {
            Set-Scene Add, Remove $isPresent
            # The two stores differ in how many updates they have had.
            "$(Get-Answer { & $write -WhatIf }) / $(Get-Answer $write)" -replace 'Update = \d+'
        }
        $hidden | Should -BeExactly $absent
        $absent | Should -Not -Match 'ParameterBinding|NamedParameterNotFound'
    }

    It 'get one answer from Get-MrStratum' {
        $hidden, $absent = foreach ($isPresent in $true, $false) {
            Set-Scene Add $isPresent
            Add-MrStatement lab :claim :tag -Literal doubted -Id doubt
            (Get-MrStratum lab -AsUser ida | ForEach-Object { "$($_.Identifier) $($_.Level)" }) -join ', '
        }
        $hidden | Should -Be $absent
        $absent | Should -Be 'urn:metareasons:local#doubt 1'
    }
}

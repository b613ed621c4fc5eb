BeforeAll { . "$PSScriptRoot/Scene.ps1" }

Describe 'A write' {
    BeforeEach { New-Scene }
    AfterEach { Close-Store }

    Context 'In several steps' {
        BeforeEach {
            Add-Turtle ':flask a :Open; :tag "flask" . :toxin :tag "toxin"'
            Add-Allow Read, Add, Remove 'Class :Open, :Stored'
        }

        It 'may leave a class and enter another in a <Kind>' -ForEach @(
            @{ Kind = 'request'; Write = {
                    $request = 'DELETE DATA { :flask a :Open }; INSERT DATA { :flask a :Stored }'
                    Invoke-MrUpdate $request -Dataset lab -AsUser ida
                } }
            @{ Kind = 'transaction'; Write = {
                    Invoke-MrTransaction {
                        Remove-MrStatement lab :flask rdf:type :Open -AsUser ida
                        Add-MrStatement lab :flask rdf:type :Stored -AsUser ida
                    }
                } }
        ) {
            & $Write
            "$(Get-MrStatement lab :flask rdf:type)" | Should -Be ':flask rdf:type :Stored'
        }

        It 'may give the type last, which two writes may not' {
            $steps = { Add-Turtle ':jar :tag "jar"' -AsUser ida; Add-Turtle ':jar a :Open' -AsUser ida }
            Get-Outcome $steps | Should -Be MrAccessDenied
            Invoke-MrTransaction $steps
            Get-Tag | Should -Be 'flask jar'
        }

        It 'copies nothing in a request that widens, reads and narrows' {
            Invoke-MrUpdate -Dataset lab -AsUser ida -Query @'
INSERT DATA { :toxin a :Open };
INSERT { :flask :tag ?t } WHERE { :toxin :tag ?t };
DELETE DATA { :toxin a :Open }
'@
            Get-Tag | Should -Be 'flask'
        }

        It 'reads nothing more in a transaction that widens and narrows' {
            Invoke-MrTransaction {
                Add-Turtle ':toxin a :Open' -AsUser ida
                Get-Tag
                Remove-MrStatement lab :toxin rdf:type :Open -AsUser ida
            } | Should -Be 'flask'
        }

        It 'removes nothing under a right that it held only on the way' {
            $request = 'INSERT DATA { :toxin a :Open }; DELETE DATA { :toxin :tag "toxin" }; ' +
                'DELETE DATA { :toxin a :Open }'
            Get-Outcome { Invoke-MrUpdate $request -Dataset lab -AsUser ida } | Should -Be MrAccessDenied
            Get-MrStatement lab :toxin | Should -HaveCount 1
        }

        It 'ends where another actor steps in, and is audited under its own user' {
            Add-Allow Add -User max
            Get-Outcome {
                Invoke-MrTransaction {
                    Add-Turtle ':jar :tag "jar"' -AsUser ida
                    Add-Turtle ':jar a :Open' -AsUser max
                }
            } | Should -Be MrAccessDenied
            Get-MrStatement lab :jar | Should -BeNullOrEmpty
            (Get-MrAuditEvent | Where-Object Message -Like '*:jar*').User | Should -Be ida
        }

        It 'starts from what an earlier actor left' {
            Invoke-MrTransaction { Add-Turtle ':toxin a :Open'; Add-Turtle ':toxin :tag "seen"' -AsUser ida }
            Get-Tag | Should -Be 'flask seen toxin'
        }
    }

    Context 'That would widen its writer''s rights' {
        It 'is refused though it sends the statements again' {
            Add-Turtle ':toxin :tag "toxin"'
            Add-Allow Read
            Add-Allow Add, Remove 'Class :Waste'
            Get-Outcome { Add-Turtle ':toxin a :Waste; :tag "toxin"' -AsUser ida } | Should -Be MrPrivilegeEscalation
        }

        It 'is refused for a <Kind> class, which a new resource may join' -ForEach @(
            @{ Kind = 'current'; With = @{} }
            @{ Kind = 'kept'; With = @{ UpdatePeriod = [timespan]::FromDays(1) } }
        ) {
            Add-Turtle ':toxin :tag "toxin"'
            $null = New-MrSecurityClass Shelved 'SELECT ?s { ?s :shelf 1 }' @With
            Add-Allow Read, Add 'Class Shelved'
            Add-Allow Add 'Property :shelf'
            Get-Outcome { Add-Turtle ':toxin :shelf 1' -AsUser ida } | Should -Be MrPrivilegeEscalation
            Get-Outcome { Add-Turtle ':cup :shelf 2; :tag "cup"' -AsUser ida } | Should -Be MrAccessDenied
            Add-Turtle ':jar :shelf 1; :tag "jar"' -AsUser ida
            Get-Tag | Should -Be 'jar'
        }

        It 'releases <Seen> by an axiom of <Author>' -ForEach @(
            @{ Author = 'the owner'; As = @{}; Seen = 'toxin' }
            @{ Author = 'the reader'; As = @{ AsUser = 'ida' }; Seen = '' }
        ) {
            Add-Allow Add 'Schema'
            Add-Allow Read 'Property :tag' -IncludeInferred
            Add-Turtle ':tag owl:propertyChainAxiom (:holds :formula)' @As
            Add-Turtle ':flask :holds :toxin . :toxin :formula "toxin"'
            Get-Tag | Should -Be $Seen
        }
    }

    Context 'On a statement that was sent again' {
        BeforeEach {
            Add-MrStatement lab :flask :in :rack -Id claim
            Add-Allow Read, Add
            Add-Turtle ':flask :in :rack' -AsUser ida
            $it = @{ Dataset = 'lab'; Subject = ':flask'; Predicate = ':in'; Object = ':rack' }
            Add-MrAnnotation @it -Property :remark -Value cracked
            Add-MrProvenance @it -Attribute @{ creator = 'stores' }
        }

        It 'is denied <_>' -ForEach @(
            { Lock-MrStatement @it -AsUser ida }
            { Lock-MrStatement @it; Unlock-MrStatement @it -AsUser ida }
            { Remove-MrAnnotation @it -Property :remark -Value cracked -AsUser ida }
            { Remove-MrProvenance @it -Attribute @{ creator = 'stores' } -AsUser ida }
        ) {
            Get-Outcome $_ | Should -Be MrAccessDenied
        }

        It 'cannot take its identifier' {
            Get-Outcome { Add-MrStatement lab :jar :in :rack -Id claim -AsUser ida } | Should -Be MrAlreadyExists
        }

        It 'withdraws only the sender''s assertion' {
            Remove-MrStatement @it -AsUser ida
            (Get-MrStatement @it).Trace | Should -Be '(owner, lab)'
            (Get-MrAnnotation @it).Value.Value | Should -Be cracked
            (Get-MrProvenance @it).Attribute.creator | Should -Be stores
            (Get-MrStratum lab).Identifier | Should -BeLike '*claim'
        }
    }

    Context 'That Test-MrAccess is asked about' {
        It 'is not allowed if it breaks the strata' {
            Set-MrDataset lab -RequireStratified
            Add-MrStatement lab :flask :in :rack -Id claim
            Add-Allow Read, Add
            $level = @{ Subject = ':claim'; Predicate = 'mr:level' }
            Test-MrAccess ida Add lab @level -Literal 1 | Should -BeTrue
            Test-MrAccess ida Add lab @level -Literal 0 | Should -BeFalse
            Get-Outcome { Add-MrStatement lab @level -Literal 0 -AsUser ida } | Should -Be MrNotStratified
        }

        It 'is not allowed if it makes the meta level inconsistent' {
            Add-Allow Admin
            Test-MrAccess ida Add meta -Subject :lab -Predicate rdfs:seeAlso -Object :vault | Should -BeTrue
            Test-MrAccess ida Add meta -Subject :lab -Predicate owl:sameAs -Object :vault | Should -BeFalse
        }
    }

    It 'may remove a protected subject, whose past stays hidden from the writer' {
        Add-Turtle ':toxin a :Sealed; :tag "toxin" . :flask :tag "flask"'
        $null = New-MrVersion stocked
        Add-Allow Read, Remove, History
        Add-Deny Read 'Class :Sealed'
        Invoke-MrUpdate 'DELETE DATA { :toxin a :Sealed; :tag "toxin" }' -Dataset lab -AsUser ida
        Get-MrStatement lab :toxin | Should -BeNullOrEmpty
        Get-Tag -At stocked | Should -Be 'flask'
    }

    It 'may not lift a Deny from a subject''s earlier values' {
        Add-Turtle ':toxin :tag "toxin"'
        $null = New-MrVersion stocked
        Invoke-MrUpdate 'DELETE DATA { :toxin :tag "toxin" }; INSERT DATA { :toxin a :Sealed }' -Dataset lab
        Add-Allow Read, Remove, History
        Add-Deny Read 'Class :Sealed'
        Get-Outcome { Remove-MrStatement lab :toxin rdf:type :Sealed -AsUser ida } | Should -Be MrPrivilegeEscalation
        Get-Tag -At stocked | Should -Be ''
    }
}

BeforeAll {
    . "$PSScriptRoot/Scene.ps1"

    $process = 'get(*exists ?s, ?o . (?s tag ?o)^(?, vault) . any, x) . ins(lab, x)'

    # The kinds of note that the statement has in a dataset.
    function Get-Note([string] $Dataset) {
        @(
            if ((Get-MrStatement $Dataset | Get-MrProvenance -Direct).Attribute.creator -eq 'stores') { 'atom' }
            if ((Get-MrAnnotation $Dataset).Value.Value -eq 'leaks') { 'annotation' }
            if ((Get-MrStratum $Dataset).Identifier -like '*#claim') { 'identifier' }
        ) -join ' '
    }
}

Describe 'A statement travels with its record' {
    BeforeEach {
        New-Scene
        Add-MrStatement vault :toxin :tag -Literal toxin -Id claim
        Get-MrStatement vault | Add-MrAnnotation -Property :remark -Value leaks
        Get-MrStatement vault | Add-MrProvenance -Attribute @{ creator = 'stores' }
        Add-Allow Read, Add, Remove, Clear, History -User max
        Add-Allow Read -Dataset lab
        Add-Deny Read 'Trace any . (owner, vault)'
    }
    AfterEach { Close-Store }

    It 'when <Kind> by <How>' -ForEach @(
        @{ Kind = 'copied'; How = { Get-MrStatement vault | Copy-MrStatement -Destination lab -AsUser max } }
        @{ Kind = 'moved'; How = { Get-MrStatement vault | Move-MrStatement -Destination lab -AsUser max } }
        @{ Kind = 'copied'; How = 'ADD :vault TO :lab' }
        @{ Kind = 'copied'; How = 'COPY :vault TO :lab' }
        @{ Kind = 'moved'; How = 'MOVE :vault TO :lab' }
        @{ Kind = 'copied'; How = 'INSERT { GRAPH :lab { ?s :tag ?t } } WHERE { GRAPH :vault { ?s :tag ?t } }' }
        @{ Kind = 'moved'; How = 'DELETE { GRAPH :vault { ?s ?p ?o } } INSERT { GRAPH :lab { ?s ?p ?o } } ' +
                'WHERE { GRAPH :vault { ?s ?p ?o } }' }
        @{ Kind = 'copied'; How = { Invoke-MrProcess $process -User max } }
    ) {
        if ($How -like 'MOVE *') { Add-Allow Admin -User max }
        $null = $How -is [string] ? (Invoke-MrUpdate $How -AsUser max) : (& $How)
        (Get-MrStatement lab).Trace | Should -Be '(max, lab) . (owner, vault)'
        Get-Tag | Should -Be ''
        Get-Note lab | Should -Be ($Kind -eq 'moved' ? 'atom annotation identifier' : 'atom')
        # MOVE drops its source.
        if ($How -like 'MOVE *') { $null = New-MrDataset vault }
        Get-Note vault | Should -Be ($Kind -eq 'moved' ? '' : 'atom annotation identifier')
    }

    It 'when restored by <Who>' -ForEach @(
        @{ Who = 'the owner'; As = @{}; Rights = 'History' }
        @{ Who = 'an administrator'; As = @{ AsUser = 'max' }; Rights = 'Admin' }
        @{ Who = 'a user'; As = @{ AsUser = 'max' }; Rights = 'History' }
    ) {
        Add-Allow $Rights -User max
        Get-MrStatement vault | Move-MrStatement -Destination lab
        $null = New-MrVersion stocked
        Clear-MrDataset lab
        Restore-MrVersion stocked @As
        (Get-MrStatement lab).Trace | Should -BeLike '*(owner, lab) . (owner, vault)'
        Get-Tag | Should -Be ''
        Get-Note lab | Should -Be 'atom annotation identifier'
    }

    It 'but one that is typed afresh has none' {
        Add-Turtle ':toxin :tag "toxin"' -AsUser max
        (Get-MrStatement lab).Trace | Should -Be '(max, lab)'
        Get-Note lab | Should -Be ''
    }
}

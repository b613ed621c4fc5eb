# A parameter's position and its place in the syntax come from the class that declares it, so a reader and a writer
# cannot always inherit one declaration. These tests keep such copies alike.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # A parameter's type and attributes, as text.
    function Get-Declaration([string] $Command, [string] $Name, [string[]] $Except) {
        $property = (Get-Command $Command).ImplementingType.GetProperty($Name)
        $attributes = $property.CustomAttributes |
            Where-Object { $_.AttributeType.Name -notin ($Except + 'NullableAttribute') } |
            ForEach-Object ToString |
            Sort-Object
        "$($property.PropertyType) $attributes"
    }
}

Describe 'The declaration of' {
    It '-<_> is the same in every cmdlet that takes a statement, but for where it stands' -ForEach @(
        'Subject', 'Predicate', 'Object', 'Literal', 'Language', 'Datatype'
    ) {
        $name = $_
        $commands = Get-Command -Module MetaReasons | Where-Object { $_.Parameters.ContainsKey('Subject') }
        $except = 'ParameterAttribute', 'RequiredAttribute'
        # At the meta level the subject comes first, and a piped dataset fills it.
        if ($name -eq 'Subject') { $commands = $commands | Where-Object Noun -NE 'MrMetaAssertion' }
        $declarations = $commands.Name | ForEach-Object { Get-Declaration $_ $name -Except $except }
        $declarations.Count | Should -BeGreaterThan 1
        $declarations | Sort-Object -Unique | Should -HaveCount 1
    }

    It '-<_> is the same in every cmdlet' -ForEach 'PassThru', 'SkipInvalid', 'AsUser', 'InputObject' {
        $name = $_
        $commands = Get-Command -Module MetaReasons | Where-Object { $_.Parameters.ContainsKey($name) }
        $commands.Name | ForEach-Object { Get-Declaration $_ $name } | Sort-Object -Unique | Should -HaveCount 1
    }

    It '<Names> is the same in <Commands>' -ForEach @(
        @{
            Commands = 'Get-MrAnnotation', 'Add-MrAnnotation'
            Names    = 'Dataset', 'Subject', 'Predicate', 'Object', 'Resource', 'Version', 'Property', 'Value'
        }
        @{ Commands = 'Get-MrMetaAssertion', 'Add-MrMetaAssertion'; Names = 'Predicate', 'Object', 'Class' }
        @{ Commands = 'Get-MrProvenance', 'Add-MrProvenance'; Names = 'Axiom', 'Type', 'Attribute' }
        @{ Commands = 'Test-MrProcess', 'Invoke-MrProcess'; Names = 'Process', 'Path', 'User', 'Function' }
        @{ Commands = 'Copy-MrStatement', 'Move-MrStatement'; Names = 'Destination', 'Function' }
        @{ Commands = 'Enable-MrMetatheory', 'Disable-MrMetatheory', 'Remove-MrMetatheory'; Names = 'Name' }
        @{ Commands = 'Get-MrStore', 'Get-MrUser'; Names = 'Store' }
    ) {
        foreach ($name in $Names) {
            $Commands | ForEach-Object { Get-Declaration $_ $name } | Sort-Object -Unique | Should -HaveCount 1
        }
    }
}

Describe 'A cmdlet' {
    It 'has at most three base classes of this module' {
        $tooDeep = Get-Command -Module MetaReasons | Where-Object {
            $fourthBase = $_.ImplementingType.BaseType.BaseType.BaseType.BaseType
            $fourthBase.Assembly -eq $_.ImplementingType.Assembly
        }
        $tooDeep | Should -BeNullOrEmpty
    }
}

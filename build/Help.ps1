# Turns module/help/*.md and the cmdlets' metadata into MAML. docs/internals/development.md gives the source format.

function Read-HelpSection([string] $Text, [hashtable] $Inherited) {
    $fence = '(?ms)^```powershell\n# (?<title>[^\n]+)\n(?<code>.*?)\n```$'
    $bullet = '(?m)^- `-(?<name>\w+)`: (?<text>.+(\n  .+)*)'
    $related = '(?m)^See also: (?<links>.+)$'
    $parameters = $Inherited.Clone()
    foreach ($match in [regex]::Matches($Text, $bullet)) {
        $parameters[$match.Groups['name'].Value] = $match.Groups['text'].Value -replace '\s+', ' '
    }
    @{
        Paragraphs = @(($Text -replace $fence -replace $bullet -replace $related) -split '\n\n' -replace '\s+', ' ' | ForEach-Object Trim | Where-Object Length)
        Parameters = $parameters
        Examples   = [regex]::Matches($Text, $fence)
        Links      = @([regex]::Match($Text, $related).Groups['links'].Value.Trim() -split ', ' | Where-Object Length)
    }
}

function Read-HelpSource([string] $Folder) {
    $common = Read-HelpSection ([IO.File]::ReadAllText("$Folder/Common.md")) @{}
    $topics = @{}
    foreach ($file in Get-ChildItem -LiteralPath $Folder -Filter *.md) {
        $preamble, $sections = [IO.File]::ReadAllText($file.FullName) -split '(?m)^## '
        $shared = Read-HelpSection $preamble $common.Parameters
        foreach ($section in $sections) {
            $name, $text = $section -split '\n', 2
            $topics[$name] = Read-HelpSection $text $shared.Parameters
        }
    }
    $topics
}

function ConvertTo-XmlText([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function ConvertTo-MamlParagraph([string[]] $Text) {
    foreach ($paragraph in $Text) { "<maml:para>$(ConvertTo-XmlText $paragraph.Replace('`', ''))</maml:para>" }
}

function ConvertTo-MamlParameter([Management.Automation.CommandParameterInfo] $Parameter, [string] $Description) {
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    # The cmdlets check for missing values and bind columns themselves, so PowerShell's own metadata does not tell.
    $traits = @($Parameter.Attributes.ForEach({ $_.GetType().Name }))
    $required = 'RequiredAttribute' -in $traits
    $piped = $Parameter.ValueFromPipeline ? 'True (ByValue)' : 'ColumnAttribute' -in $traits ? 'True (ByPropertyName)' : 'False'
    $position = $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
    $aliases = $Parameter.Aliases.Count ? $Parameter.Aliases -join ', ' : 'none'
    $wildcards = 'SupportsWildcardsAttribute' -in $traits

    "<command:parameter required='$("$required".ToLower())' globbing='$("$wildcards".ToLower())' pipelineInput='$piped' position='$position' aliases='$aliases'>"
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(if ($Description) { ConvertTo-MamlParagraph $Description })</maml:description>"
    if ($type.IsEnum) {
        $values = [Enum]::GetNames($type).ForEach({ "<command:parameterValue required='false'>$_</command:parameterValue>" })
        "<command:parameterValueGroup>$values</command:parameterValueGroup>"
    }
    if ($type -ne [switch]) { "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>" }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>"
}

function ConvertTo-MamlCommand([Management.Automation.CmdletInfo] $Cmdlet, [hashtable] $Topic) {
    $synopsis, $description = $Topic.Paragraphs
    $parameters = [ordered]@{}
    $syntax = foreach ($set in $Cmdlet.ParameterSets) {
        "<command:syntaxItem><maml:name>$Cmdlet</maml:name>"
        foreach ($parameter in $set.Parameters | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters)) {
            ($parameters[$parameter.Name] = ConvertTo-MamlParameter $parameter $Topic.Parameters[$parameter.Name])
        }
        '</command:syntaxItem>'
    }

    "<command:command xmlns:maml='http://schemas.microsoft.com/maml/2004/10' xmlns:dev='http://schemas.microsoft.com/maml/dev/2004/10'"
    " xmlns:command='http://schemas.microsoft.com/maml/dev/command/2004/10'>"
    "<command:details><command:name>$Cmdlet</command:name><command:verb>$($Cmdlet.Verb)</command:verb><command:noun>$($Cmdlet.Noun)</command:noun>"
    "<maml:description>$(ConvertTo-MamlParagraph $synopsis)</maml:description></command:details>"
    "<maml:description>$(ConvertTo-MamlParagraph $description)</maml:description>"
    "<command:syntax>$syntax</command:syntax>"
    "<command:parameters>$($parameters.Values | ForEach-Object { $_ })</command:parameters><command:returnValues>"
    foreach ($output in $Cmdlet.OutputType) {
        "<command:returnValue><dev:type><maml:name>$($output.Name)</maml:name></dev:type></command:returnValue>"
    }
    '</command:returnValues><command:examples>'
    foreach ($example in $Topic.Examples) {
        "<command:example><maml:title>--- $(ConvertTo-XmlText $example.Groups['title'].Value) ---</maml:title>"
        "<dev:code>$(ConvertTo-XmlText $example.Groups['code'].Value)</dev:code><dev:remarks><maml:para/></dev:remarks></command:example>"
    }
    '</command:examples><command:relatedLinks>'
    foreach ($link in $Topic.Links) {
        "<maml:navigationLink><maml:linkText>$(ConvertTo-XmlText $link)</maml:linkText><maml:uri/></maml:navigationLink>"
    }
    '</command:relatedLinks></command:command>'
}

function ConvertTo-Maml([Management.Automation.CmdletInfo[]] $Cmdlets, [hashtable] $Topics) {
    "<?xml version='1.0' encoding='utf-8'?><helpItems schema='maml' xmlns='http://msh'>"
    foreach ($cmdlet in $Cmdlets) {
        if ($Topics[$cmdlet.Name]) { ConvertTo-MamlCommand $cmdlet $Topics[$cmdlet.Name] }
        else { Write-Warning "module/help has no section for $cmdlet." }
    }
    '</helpItems>'
}

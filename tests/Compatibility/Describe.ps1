# Turns the module's public surface, and the current store, into lines of text. A release keeps its promises while no line goes missing.

function Get-SurfaceLine {
    $common = [Management.Automation.Cmdlet]::CommonParameters
    foreach ($command in Get-Command -Module MetaReasons) {
        "cmdlet $($command.Name)"
        # PowerShell ends each FullyQualifiedErrorId with the class's full name.
        "class $($command.Name) $($command.ImplementingType.FullName)"
        foreach ($type in $command.OutputType) { "output $($command.Name) $($type.Name)" }
        foreach ($parameter in $command.ParameterSets.Parameters | Where-Object Name -NotIn $common) {
            $name = "$($command.Name) -$($parameter.Name)"
            "parameter $name $($parameter.ParameterType)"
            if ($parameter.Position -ge 0) { "position $name $($parameter.Position)" }
            if ($parameter.ValueFromPipeline) { "pipeline $name" }
            foreach ($alias in $parameter.Aliases) { "alias $name $alias" }
        }
    }
    foreach ($type in [MetaReasons.Term].Assembly.ExportedTypes | Where-Object Namespace -EQ MetaReasons) {
        if ($type.IsEnum) { foreach ($name in $type.GetEnumNames()) { "value $type $name" } }
        else { foreach ($property in $type.GetProperties('Public, Instance')) { "property $type $($property.Name) $($property.PropertyType)" } }
    }
}

function Format-Value([object] $Value) {
    if ($Value -is [DateTimeOffset] -or $Value -is [DateTime]) { $Value.ToUniversalTime().Ticks }
    elseif ($Value -is [Collections.IDictionary]) { $Value.Keys | Sort-Object | ForEach-Object { "$_=$(Format-Value $Value[$_])" } }
    elseif ($Value -is [array]) { $Value | ForEach-Object { Format-Value $_ } }
    else { "$Value" -replace '\r?\n', ' ' }
}

function Get-StoreLine {
    $readers = @(
        'Get-MrPrefix', 'Get-MrDataset', 'Get-MrStatement', 'Get-MrStatement -AsUser alice', 'Get-MrStatement people -At first', 'Get-MrUser', 'Get-MrRole'
        'Get-MrSecurityRule', 'Get-MrSecurityClass', 'Get-MrMetatheory', 'Get-MrMetaAssertion', 'Get-MrPolicy', 'Get-MrFunction', 'Get-MrVersion', 'Get-MrCitation'
        'Get-MrCitation | Resolve-MrCitation', 'Get-MrLock', 'Get-MrStratum people', 'Get-MrAnnotation people', 'Get-MrProvenanceType', 'Get-MrProvenance people'
        'Get-MrStatement people ex:jamal ex:grade | Get-MrProvenance', 'Get-MrUpdate', 'Get-MrAuditEvent', 'Get-MrVisibility'
    )
    # Format 1 has no tokens.
    if (Get-MrToken) { $readers += 'Get-MrToken' }
    foreach ($reader in $readers) {
        $rows = @(& ([scriptblock]::Create($reader)))
        if (-not $rows) { throw "$reader gives nothing." }
        # One line for each property, so that a later release may add properties.
        foreach ($name in $rows[0].PSObject.Properties.Name) {
            $values = [string[]] ($rows | ForEach-Object { (Format-Value $_.$name) -join ',' })
            [Array]::Sort($values, [StringComparer]::Ordinal)
            "$reader $name`: $($values -join ' | ')".TrimEnd()
        }
    }
}

function Get-HistoryLine {
    $lines = [string[]] @(
        foreach ($update in Get-MrUpdate) {
            "$($update.Id) $(Format-Value $update.Time) $($update.User) $($update.Comment) +$($update.Added) -$($update.Removed)"
            # An update from before a clearing may be kept without its state.
            Get-MrDataset -At $update.Id -ErrorAction Ignore | ForEach-Object { "$($update.Id) $($_.Name) $($_.Asserted)" }
            Get-MrStatement -At $update.Id -ErrorAction Ignore | ForEach-Object { "$($update.Id) $($_.Dataset) $_ $($_.Origin)" }
        }
        Get-MrStatementHistory | ForEach-Object { "$($_.Dataset) $($_.Subject) $($_.Predicate) $($_.Object) $($_.User) $($_.BornAt) $($_.DiedAt)" }
        Get-MrVersion | ForEach-Object { "$($_.Name) $($_.Update)" }
    )
    [Array]::Sort($lines, [StringComparer]::Ordinal)
    $lines
}

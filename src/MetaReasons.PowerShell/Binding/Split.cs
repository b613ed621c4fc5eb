namespace MetaReasons.PowerShell.Binding;

/// <summary>When the text of a list parameter is split on commas and semicolons.</summary>
internal enum Split
{
    Never,

    /// <summary>
    /// Only as the lone text of a cell, so that a name with a comma can still be given in an array or as an argument.
    /// </summary>
    Cells,

    Always,
}

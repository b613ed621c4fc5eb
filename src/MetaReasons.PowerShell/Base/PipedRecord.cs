namespace MetaReasons.PowerShell.Base;

/// <summary>Which record an error is about.</summary>
/// <param name="Number">Counted from 1, empty rows included; 0 when the command line stands alone.</param>
internal sealed record PipedRecord(int Number, PSObject? Value, string? Label)
{
    public ErrorRecord ErrorFor(MrException failure, string? target = null) => Number == 0 || failure is HeaderException
        ? ErrorRecords.From(failure, (object?)Value ?? target)
        : ErrorRecords.From(failure, Value, (Label ?? target) is { } name ? $"Record {Number} ({name})" : $"Record {Number}");
}

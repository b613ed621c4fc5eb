using System.Management.Automation;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Running;

/// <summary>Which record an error is about.</summary>
/// <param name="Number">Counted from 1, empty rows included; 0 when the command line stands alone.</param>
internal sealed record PipedRecord(int Number, PSObject? Value, string? Label)
{
    /// <summary>The record, unless it holds a password as text: errors end up in $Error and in logs.</summary>
    private PSObject? Shown => Value is not null && RecordFields.HoldsPlainPassword(Value) ? null : Value;

    public ErrorRecord ErrorFor(MrException failure, string? target = null)
    {
        if (Number == 0 || failure is HeaderException)
            return ErrorRecords.From(failure, (object?)Shown ?? target);
        var name = Label ?? target;
        return ErrorRecords.From(failure, Shown, name is null ? $"Record {Number}" : $"Record {Number} ({name})");
    }
}

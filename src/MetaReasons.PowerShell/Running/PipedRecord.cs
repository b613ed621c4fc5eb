using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Base;

/// <summary>Which record an error is about.</summary>
/// <param name="Number">Counted from 1, empty rows included; 0 when the command line stands alone.</param>
internal sealed record PipedRecord(int Number, PSObject? Value, string? Label)
{
    /// <summary>Errors end up in $Error and in logs, so none carries a record with a password as text.</summary>
    private PSObject? Shown => Value is not null && RecordBinder.HoldsPlainPassword(Value) ? null : Value;

    public ErrorRecord ErrorFor(MrException failure, string? target = null) =>
        Number == 0 || failure is HeaderException
            ? ErrorRecords.From(failure, (object?)Shown ?? target)
            : ErrorRecords.From(
                failure,
                Shown,
                (Label ?? target) is { } name ? $"Record {Number} ({name})" : $"Record {Number}"
            );
}

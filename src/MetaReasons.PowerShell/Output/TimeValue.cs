using System.Management.Automation;
using MetaReasons.State.Entries;

namespace MetaReasons.PowerShell.Output;

/// <summary>
/// A time that Export-Csv writes with the year first, so that it reads back the same in every culture.
/// </summary>
internal sealed class TimeValue(DateTimeOffset time) : PSObject(time)
{
    public override string ToString() => Times.Text(time);
}

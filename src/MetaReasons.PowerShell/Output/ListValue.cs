using System.Collections;
using System.Management.Automation;

namespace MetaReasons.PowerShell.Output;

/// <summary>
/// An array that Export-Csv writes as its items, where it would write the name of its type. To a script it is the array
/// itself.
/// </summary>
internal sealed class ListValue(IEnumerable items) : PSObject(items)
{
    public override string ToString() =>
        items is IDictionary table
            ? string.Join("; ", table.Keys.Cast<object>().Select(key => $"{key}={table[key]}"))
            : string.Join(", ", items.Cast<object>());
}

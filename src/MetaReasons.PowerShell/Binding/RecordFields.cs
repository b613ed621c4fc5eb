using System.Collections;
using System.Management.Automation;
using System.Security;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Reads the fields of a piped object or hashtable.</summary>
internal static class RecordFields
{
    /// <summary>
    /// The fields, with their values still unread, since a directory object computes some of its properties.
    /// </summary>
    public static IEnumerable<PSPropertyInfo> Of(PSObject record)
    {
        if (record.BaseObject is not IDictionary table)
            return record.Properties;
        return table.Keys.Cast<object>().Select(key => new PSNoteProperty(NameOf(key), table[key]));
    }

    public static bool HoldsPlainPassword(PSObject record) =>
        IsConnectionString(record.BaseObject) || Of(record).Any(IsPlainPassword);

    public static bool IsConnectionString(object value) =>
        value is string text && text.Contains("password=", StringComparison.OrdinalIgnoreCase);

    // A property cannot have an empty name.
    private static string NameOf(object key) => key.ToString() is { Length: > 0 } name ? name : " ";

    private static bool IsPlainPassword(PSPropertyInfo field) =>
        field.Name.Contains("password", StringComparison.OrdinalIgnoreCase)
        && CellValue.Unwrap(field.Value) is not (null or "" or bool or SecureString);
}

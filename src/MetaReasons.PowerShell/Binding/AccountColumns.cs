using System.Globalization;
using MetaReasons.Core;

namespace MetaReasons.PowerShell.Binding;

/// <summary>
/// Reads the columns by which directories and HR exports say that an account is disabled or expires. Each is obeyed or refused,
/// never ignored. They only ever close an account: opening one takes the column Enabled.
/// </summary>
internal static class AccountColumns
{
    /// <summary>The bit ACCOUNTDISABLE of Active Directory's userAccountControl.</summary>
    private const long AccountDisable = 2;

    private static readonly string[] Open = ["ENABLED", "ACCOUNTENABLED", "ISENABLED", "USERENABLED", "ACTIVE", "ISACTIVE", "ACCOUNTACTIVE"];

    private static readonly string[] Closed =
    [
        "DISABLED", "ISDISABLED", "ACCOUNTDISABLED", "ACCOUNTDISABLE", "USERDISABLED", "INACTIVE", "ISINACTIVE", "DEACTIVATED", "ISDEACTIVATED",
        "SUSPENDED", "ISSUSPENDED", "BLOCKED", "ISBLOCKED", "BLOCKCREDENTIAL", "SIGNINBLOCKED", "LOCKED", "ISLOCKED", "LOCKEDOUT",
        "ACCOUNTLOCKED", "NSACCOUNTLOCK", "EXPIRED", "ISEXPIRED", "ACCOUNTEXPIRED", "TERMINATED", "DELETED", "ISDELETED",
    ];

    private static readonly string[] Statuses = ["STATUS", "ACCOUNTSTATUS", "USERSTATUS", "EMPLOYEESTATUS", "EMPLOYMENTSTATUS", "ACCOUNTSTATE"];

    private static readonly string[] ClosedStatuses =
        ["DISABLED", "INACTIVE", "DEACTIVATED", "SUSPENDED", "BLOCKED", "LOCKED", "EXPIRED", "TERMINATED", "DELETED", "DEPROVISIONED", "LEFT", "LEAVER"];

    private static readonly string[] Expiries =
    [
        "ACCOUNTEXPIRATIONDATE", "ACCOUNTEXPIRES", "ACCOUNTEXPIRY", "ACCOUNTEXPIRYDATE", "ACCOUNTEXPIRATION", "EXPIRES", "EXPIRESAT", "EXPIRESON",
        "EXPIRY", "EXPIRYDATE", "EXPIRATION", "EXPIRATIONDATE", "EXPIREDATE", "ENDDATE", "VALIDUNTIL", "VALIDTO", "SHADOWEXPIRE",
        "EMPLOYEELEAVEDATETIME", "LEAVEDATE", "TERMINATIONDATE",
    ];

    /// <summary>How Active Directory, shadow files and people write "never".</summary>
    private static readonly string[] Never = ["0", "-1", "9223372036854775807", "NEVER"];

    public static bool Has(string name) =>
        name == "USERACCOUNTCONTROL" || Open.Contains(name) || Closed.Contains(name) || Statuses.Contains(name) || Expiries.Contains(name);

    /// <summary>True if the cell says that the account is disabled or has expired.</summary>
    /// <param name="name">The header as <see cref="Headers.Match.PlainName"/>.</param>
    /// <param name="isDisabled">Tells if another cell of the record disables the account.</param>
    public static bool Closes(string header, string name, object? cell, Func<bool> isDisabled)
    {
        if (!Expiries.Contains(name))
            return Disables(header, name, () => cell);
        if (Cell.IsEmpty(cell) || Never.Contains(TextOf(cell)))
            return false;
        if (Expiry(name, cell) <= DateTimeOffset.UtcNow || isDisabled())
            return true;
        throw Errors.Invalid($"The column '{header}' gives the account an expiry, '{cell}', that is not a past date in the form 2026-03-31, and a user cannot be made to expire. Leave the column out, and disable the user when the time comes.");
    }

    /// <param name="read">Gives the cell, which is read only for a column that bears on the account.</param>
    public static bool Disables(string header, string name, Func<object?> read)
    {
        if (!Has(name) || Expiries.Contains(name) || read() is not { } cell || Cell.IsEmpty(cell))
            return false;
        if (Statuses.Contains(name))
            return ClosedStatuses.Contains(TextOf(cell));

        try
        {
            return name == "USERACCOUNTCONTROL"
                ? ((long)Cell.Read(cell, typeof(long), splits: false) & AccountDisable) != 0
                : (bool)Cell.Read(cell, typeof(bool), splits: false) == Closed.Contains(name);
        }
        catch (FormatException remedy)
        {
            throw Errors.Invalid($"'{cell}' in the column '{header}' does not say whether the account is disabled. {remedy.Message}");
        }
    }

    /// <summary>Null for text that could be read as more than one date.</summary>
    private static DateTimeOffset? Expiry(string name, object? cell) => Cell.Unwrap(cell) switch
    {
        DateTimeOffset time => time,
        DateTime time => time.ToUniversalTime(),
        _ when name == "ACCOUNTEXPIRES" && long.TryParse(TextOf(cell), CultureInfo.InvariantCulture, out var ticks) && ticks is > 0 and < long.MaxValue / 4 => DateTime.FromFileTimeUtc(ticks),
        _ when TextOf(cell) is [_, _, _, _, '-', ..] text && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var time) => time,
        _ => null,
    };

    private static string TextOf(object? cell) => Convert.ToString(Cell.Unwrap(cell), CultureInfo.InvariantCulture)!.Trim().ToUpperInvariant();
}

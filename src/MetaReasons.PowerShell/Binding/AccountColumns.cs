using System.Globalization;
using System.Text.RegularExpressions;

namespace MetaReasons.PowerShell.Binding;

/// <summary>
/// Reads the columns by which directories and HR exports say that an account is disabled or expires. Each is obeyed or
/// refused, never ignored. They only ever close an account: opening one takes the column Enabled.
/// </summary>
internal static partial class AccountColumns
{
    /// <summary>The bit ACCOUNTDISABLE of Active Directory's userAccountControl.</summary>
    private const long AccountDisable = 2;

    private const string Whose = "(IS)?(ACCOUNT|USER|LOGIN|LOGON|SIGNIN|EMPLOYEE|EMPLOYMENT|CONTRACT)?(IS)?";
    private const string Closed =
        "(DISABLED?|INACTIVE|DEACTIVATED|SUSPENDED|BLOCKED|LOCKED|LOCKEDOUT"
        + "|EXPIRED|TERMINATED|DELETED|ARCHIVED|RETIRED|REVOKED|CLOSED)";
    private const string When = "(AT|ON|DATE|TIME|DATETIME)";

    private enum Kind
    {
        Other,
        TrueIfOpen,
        TrueIfClosed,
        Status,

        /// <summary>
        /// In Active Directory it is a province, so it counts only where its value closes an account.
        /// </summary>
        State,
        Flags,
        Expiry,
    }

    /// <param name="name">The header as <see cref="Headers.Match.PlainName"/>.</param>
    public static bool Has(string name) => KindOf(name) != Kind.Other;

    /// <summary>True if the cell says that the account is disabled or has expired.</summary>
    /// <param name="isDisabled">Tells if another cell of the record disables the account.</param>
    public static bool Closes(string header, string name, object? cell, Func<bool> isDisabled)
    {
        if (KindOf(name) != Kind.Expiry)
            return Disables(header, name, () => cell);
        if (CellValue.IsEmpty(cell) || Never().IsMatch(TextOf(cell)))
            return false;
        if (Expiry(name, cell) <= DateTimeOffset.UtcNow || isDisabled())
            return true;
        throw Errors.Invalid(
            $"The column '{header}' gives the account an expiry, '{cell}', "
                + "that is not a past date in the form 2026-03-31, and a user cannot be made to expire. "
                + "Leave the column out, and disable the user when the time comes."
        );
    }

    /// <param name="read">Gives the cell, which is read only for a column that bears on the account.</param>
    public static bool Disables(string header, string name, Func<object?> read)
    {
        var kind = KindOf(name);
        if (kind is Kind.Other or Kind.Expiry)
            return false;
        if (read() is not { } cell || CellValue.IsEmpty(cell))
            return false;

        try
        {
            return kind switch
            {
                Kind.Flags => ((long)CellValue.Read(cell, typeof(long), splits: false) & AccountDisable) != 0,
                Kind.Status or Kind.State when ClosedStatus().IsMatch(TextOf(cell)) => true,
                Kind.Status when !OpenStatus().IsMatch(TextOf(cell)) => throw new FormatException(
                    "Write Active or Disabled, or leave the column out."
                ),
                Kind.Status or Kind.State => false,
                _ => (bool)CellValue.Read(cell, typeof(bool), splits: false) == (kind == Kind.TrueIfClosed),
            };
        }
        catch (FormatException remedy)
        {
            throw Errors.Invalid(
                $"'{cell}' in the column '{header}' does not say whether the account is disabled. {remedy.Message}"
            );
        }
    }

    private static Kind KindOf(string name) =>
        name switch
        {
            "USERACCOUNTCONTROL" => Kind.Flags,
            "STATE" => Kind.State,
            _ when OpenHeader().IsMatch(name) => Kind.TrueIfOpen,
            _ when ClosedHeader().IsMatch(name) => Kind.TrueIfClosed,
            _ when StatusHeader().IsMatch(name) => Kind.Status,
            _ when ExpiryHeader().IsMatch(name) => Kind.Expiry,
            _ => Kind.Other,
        };

    /// <summary>The time at which the account expires, or null for text that is not clearly one date.</summary>
    private static DateTimeOffset? Expiry(string name, object? cell)
    {
        switch (CellValue.Unwrap(cell))
        {
            case DateTimeOffset time:
                return time;
            case DateTime time:
                return time.ToUniversalTime();
        }

        var text = TextOf(cell);
        if (name == "ACCOUNTEXPIRES" && FileTime(text) is { } fileTime)
            return fileTime;
        var startsWithYear = text is [_, _, _, _, '-', ..];
        if (startsWithYear && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var parsed))
            return parsed;
        return null;
    }

    /// <summary>Reads a Windows file time, the form in which Active Directory gives accountExpires.</summary>
    private static DateTime? FileTime(string text)
    {
        if (!long.TryParse(text, CultureInfo.InvariantCulture, out var ticks))
            return null;
        return ticks is > 0 and < long.MaxValue / 4 ? DateTime.FromFileTimeUtc(ticks) : null;
    }

    private static string TextOf(object? cell) =>
        Convert.ToString(CellValue.Unwrap(cell), CultureInfo.InvariantCulture)!.Trim().ToUpperInvariant();

    [GeneratedRegex($"^({Whose}(ENABLED|ACTIVE)|(LOGIN|LOGON|SIGNIN)ALLOWED|CAN(LOGIN|LOGON|SIGNIN))$")]
    private static partial Regex OpenHeader();

    [GeneratedRegex($"^({Whose}{Closed}|BLOCKCREDENTIAL|BLOCKSIGNIN|NSACCOUNTLOCK)$")]
    private static partial Regex ClosedHeader();

    [GeneratedRegex($"^{Whose}(STATUS|STATE)$")]
    private static partial Regex StatusHeader();

    [GeneratedRegex(
        $"^({Whose}((EXPIRES?|EXPIRY|EXPIRATION){When}?"
            + $"|({Closed}|END|LEAVE|LEAVING|TERMINATION){When}|VALID(UNTIL|TO))|SHADOWEXPIRE)$"
    )]
    private static partial Regex ExpiryHeader();

    [GeneratedRegex($"^({Closed}|LOCKED OUT|DEPROVISIONED|WITHDRAWN|LEFT|LEAVER|FALSE|NO|0)$")]
    private static partial Regex ClosedStatus();

    [GeneratedRegex(
        "^(ACTIVE|ENABLED|OPEN|OK|CURRENT|EMPLOYED|EMPLOYEE|PERMANENT|TEMPORARY|CONTRACTOR"
            + "|(FULL|PART)[ -]?TIME|TRUE|YES|1)$"
    )]
    private static partial Regex OpenStatus();

    /// <summary>How Active Directory, shadow files, HR systems and people write "never".</summary>
    [GeneratedRegex(@"^(0|-1|9223372036854775807|NEVER)$|\b9999\b")]
    private static partial Regex Never();
}

using System.Globalization;
using System.Text.RegularExpressions;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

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

        /// <summary>OpenLDAP has a value there while the account is locked.</summary>
        LockTime,
        Expiry,
    }

    /// <summary>
    /// A header in upper case, without spaces, dashes and underscores. The members here take that form.
    /// </summary>
    public static string PlainName(string header) => Filler().Replace(header, "").ToUpperInvariant();

    public static bool Has(string name) => KindOf(name) != Kind.Other;

    public static bool IsExpiry(string name) => KindOf(name) == Kind.Expiry;

    /// <summary>The time at which a column of expiry ends the account; null for never.</summary>
    public static DateTimeOffset? Expiry(string header, string name, object? cell)
    {
        if (cell is null or DBNull || TextOf(cell).Length == 0 || Never().IsMatch(TextOf(cell)))
            return null;
        return DirectoryTime(name, TextOf(cell)) ?? TimeInput.Read(cell, $"the expiry in the column '{header}'").Time;
    }

    /// <summary>True if the cell says that the account is disabled.</summary>
    public static bool Disables(string header, string name, object? cell)
    {
        var kind = KindOf(name);
        var text = TextOf(cell);
        if (kind is Kind.Other or Kind.Expiry || text.Length == 0)
            return false;
        MrException Unclear(string remedy) =>
            Errors.Invalid($"'{cell}' in the column '{header}' does not say whether the account is disabled. {remedy}");

        return kind switch
        {
            Kind.Flags => long.TryParse(text, CultureInfo.InvariantCulture, out var flags)
                ? (flags & AccountDisable) != 0
                : throw Unclear("Give a number."),
            Kind.LockTime => true,
            Kind.Status or Kind.State when ClosedStatus().IsMatch(text) => true,
            Kind.Status when !OpenStatus().IsMatch(text) => throw Unclear(
                "Write Active or Disabled, or leave the column out."
            ),
            Kind.Status or Kind.State => false,
            _ => (Truth.Of(text) ?? throw Unclear(Truth.Remedy)) == (kind == Kind.TrueIfClosed),
        };
    }

    private static Kind KindOf(string name) =>
        name switch
        {
            "USERACCOUNTCONTROL" => Kind.Flags,
            "STATE" => Kind.State,
            "PWDACCOUNTLOCKEDTIME" => Kind.LockTime,
            _ when OpenHeader().IsMatch(name) => Kind.TrueIfOpen,
            _ when ClosedHeader().IsMatch(name) => Kind.TrueIfClosed,
            _ when StatusHeader().IsMatch(name) => Kind.Status,
            _ when ExpiryHeader().IsMatch(name) => Kind.Expiry,
            _ => Kind.Other,
        };

    /// <summary>Reads a Windows file time, the days of a shadow file, or LDAP's generalized time.</summary>
    private static DateTimeOffset? DirectoryTime(string name, string text)
    {
        const long LastDay = 2_900_000;
        if (long.TryParse(text, CultureInfo.InvariantCulture, out var number))
        {
            return name switch
            {
                "ACCOUNTEXPIRES" when number is > 0 and < long.MaxValue / 4 => DateTime.FromFileTimeUtc(number),
                "SHADOWEXPIRE" when number is > 0 and < LastDay => DateTimeOffset.UnixEpoch.AddDays(number),
                _ => null,
            };
        }
        var isGeneralized = DateTimeOffset.TryParseExact(
            text,
            "yyyyMMddHHmmss.FFFFFFF'Z'",
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        );
        return isGeneralized ? time : null;
    }

    private static string TextOf(object? cell) =>
        Convert.ToString(cell, CultureInfo.InvariantCulture)!.Trim().ToUpperInvariant();

    [GeneratedRegex(@"[\s_\-\p{Cf}]")]
    private static partial Regex Filler();

    [GeneratedRegex($"^({Whose}(ENABLED|ACTIVE)|(LOGIN|LOGON|SIGNIN)ALLOWED|CAN(LOGIN|LOGON|SIGNIN))$")]
    private static partial Regex OpenHeader();

    [GeneratedRegex($"^({Whose}{Closed}|BLOCKCREDENTIAL|BLOCKSIGNIN|NSACCOUNTLOCK)$")]
    private static partial Regex ClosedHeader();

    [GeneratedRegex($"^{Whose}(STATUS|STATE)$")]
    private static partial Regex StatusHeader();

    [GeneratedRegex(
        $"^({Whose}((EXPIRES?|EXPIRY|EXPIRATION){When}?"
            + $"|({Closed}|END|LEAVE|LEAVING|TERMINATION){When}|VALID(UNTIL|TO))|SHADOWEXPIRE|PWDENDTIME"
            + "|(CONTRACT|EMPLOYMENT)END|LAST(WORKING)?DAY)$"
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
    [GeneratedRegex(@"^(0|-1|9223372036854775807|NEVER)$|(?<![\d.])9999(?!\d)")]
    private static partial Regex Never();
}

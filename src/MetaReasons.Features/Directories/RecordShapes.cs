using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using MetaReasons.Engine;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Csv;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Directories;

/// <summary>Reads users and groups from the rows of Active Directory, Microsoft Graph, LDAP and CSV files.</summary>
internal sealed partial class RecordShapes(ProgressMonitor monitor)
{
    private const int MostExpandedByGraph = 20;

    private static readonly string[] UserNames =
    [
        "SAMACCOUNTNAME",
        "UID",
        "USERNAME",
        "USERPRINCIPALNAME",
        "LOGIN",
        "NAME",
        "CN",
    ];
    private static readonly string[] GroupNames = ["NAME", "CN", "SAMACCOUNTNAME", "DISPLAYNAME"];
    private static readonly string[] Keys = ["OBJECTGUID", "ENTRYUUID", "NSUNIQUEID", "GUID", "OBJECTID", "ID"];
    private static readonly string[] Addresses = ["DISTINGUISHEDNAME", "DN"];
    private static readonly string[] Memberships = ["MEMBEROF", "GROUPS", "GROUP", "TRANSITIVEMEMBEROF"];
    private static readonly string[] MemberLists = ["MEMBER", "MEMBERS", "UNIQUEMEMBER", "MEMBERUID"];
    private static readonly string[] Classes = ["OBJECTCLASS", "@ODATA.TYPE", "OBJECTTYPE", "KIND", "TYPE"];
    private static readonly string[] GroupMarks = ["GROUPSCOPE", "GROUPCATEGORY", "GROUPTYPE", "SECURITYENABLED"];

    private static readonly HashSet<string> Known =
    [
        .. UserNames,
        .. GroupNames,
        .. Keys,
        .. Addresses,
        .. Memberships,
        .. MemberLists,
        .. Classes,
        .. GroupMarks,
        "DESCRIPTION",
        "PRIMARYGROUP",
        "PRIMARYGROUPID",
        "PRIMARYGROUPTOKEN",
        "GIDNUMBER",
        "SID",
        "OBJECTSID",
    ];

    private static readonly ConcurrentDictionary<string, (string Name, bool IsAccountState)> Headers = [];

    /// <summary>An error for each row that names nobody.</summary>
    public List<MrException> Nameless { get; } = [];

    public static bool Reads(string header) => Known.Contains(Header(header).Name) || Header(header).IsAccountState;

    public static bool IsHeader(string[] cells) => cells.Any(cell => UserNames.Contains(Header(cell).Name));

    public List<DirectoryRecord> Read(IReadOnlyList<TableRow> rows)
    {
        WarnOfNearMisses(rows);
        var records = rows.Select(TryRead).OfType<DirectoryRecord>().ToList();
        var groups = records.FindAll(record => record.IsGroup);
        if (groups.Count > 0 && groups.TrueForAll(group => group.Members is not null))
            return records;
        foreach (var user in records.Where(record => record is { IsGroup: false, MemberOf: null }))
            user.Fail(
                ErrorId.MrInvalidArgument,
                "It has no MemberOf, so it would lose every role. Ask for it, as with Get-ADUser -Properties MemberOf "
                    + "or Get-MgUser -ExpandProperty MemberOf."
            );
        return records;
    }

    private void WarnOfNearMisses(IReadOnlyList<TableRow> rows)
    {
        string[] meant =
        [
            "Enabled",
            "Disabled",
            "AccountEnabled",
            "MemberOf",
            "Members",
            "ExpiresAt",
            "AccountExpirationDate",
            "ObjectGUID",
        ];
        foreach (var header in rows.Select(row => row.Headers).Distinct().SelectMany(headers => headers).Distinct())
        {
            if (!Reads(header) && NearMiss.Of(header, meant, most: 2) is { } near)
                monitor.Warn($"The column '{header}' is ignored. Did you mean '{near}'?");
        }
    }

    private static (string Name, bool IsAccountState) Header(string header) =>
        Headers.GetOrAdd(header, static header =>
            (AccountColumns.PlainName(header), AccountColumns.Has(AccountColumns.PlainName(header)))
        );

    private DirectoryRecord? TryRead(TableRow row)
    {
        monitor.ThrowIfCancelled();
        var cells = new Cells(row);
        if (IsGroup(cells) is not { } isGroup)
        {
            monitor.Warn("Records that are neither users nor groups, such as computers and contacts, were left out.");
            return null;
        }

        var address = cells.Text(Addresses) is { } dn ? DistinguishedName.Parse(dn) : null;
        if ((cells.Text(isGroup ? GroupNames : UserNames) ?? (isGroup ? address?.Name : null)) is not { } name)
        {
            var advice = row.Headers[0].AsSpan().ContainsAny(";\t|")
                ? "Its file has another delimiter, so give the file to -Path."
                : "Give it a SamAccountName, UserPrincipalName or Name.";
            Nameless.Add(Errors.Invalid($"{row.Place}: It has no name. {advice}"));
            return null;
        }

        var record = new DirectoryRecord(row.Place, isGroup, name)
        {
            Key = cells.Text(Keys) is { } key ? KeyOf(key) : null,
            Address = address?.Normalized,
            Aliases =
            [
                .. (isGroup ? GroupNames : UserNames[..4]).Select(column => cells.Text(column)).OfType<string>(),
            ],
            DisplayName = cells.TextOrEmpty("DISPLAYNAME"),
            Description = cells.TextOrEmpty("DESCRIPTION"),
            PrimaryId = PrimaryIdOf(cells, isGroup),
        };
        Attempt(record, () => ReadMemberships(record, cells));
        if (!isGroup)
            ReadAccountState(record, row);
        return record;
    }

    /// <summary>Null for what is neither a user nor a group.</summary>
    private static bool? IsGroup(Cells cells)
    {
        var classes = (
            from column in Classes
            from value in TableRow.ValuesOf(cells[column])
            from name in $"{value}"
                .Trim()
                .ToUpperInvariant()
                .Replace("#MICROSOFT.GRAPH.", "")
                .Split(column == "OBJECTCLASS" ? [';', ',', ' '] : [';'])
            select name
        ).ToHashSet();
        if (
            classes.Overlaps([
                "COMPUTER",
                "CONTACT",
                "FOREIGNSECURITYPRINCIPAL",
                "ORGANIZATIONALUNIT",
                "DEVICE",
                "DIRECTORYROLE",
                "ADMINISTRATIVEUNIT",
            ])
        )
            return null;
        if (classes.Overlaps(["USER", "PERSON", "INETORGPERSON", "POSIXACCOUNT"]))
            return false;
        if (classes.Overlaps(["GROUP", "GROUPOFNAMES", "GROUPOFUNIQUENAMES", "POSIXGROUP"]))
            return true;
        return GroupMarks.Concat(MemberLists).Any(column => !TableRow.IsEmpty(cells[column]))
            || MemberLists.Any(column => cells[column] is object[]);
    }

    private static string? PrimaryIdOf(Cells cells, bool isGroup)
    {
        var relativeId = isGroup
            ? cells.Text("PRIMARYGROUPTOKEN") ?? cells.Text("SID", "OBJECTSID")?.Split('-')[^1]
            : cells.Text("PRIMARYGROUPID");
        return relativeId ?? (cells.Text("GIDNUMBER") is { } number ? $"gid {number}" : null);
    }

    private static string KeyOf(string text) => Guid.TryParse(text, out var guid) ? guid.ToString() : text;

    private void ReadMemberships(DirectoryRecord record, Cells cells)
    {
        // Graph gives null for a list that was not asked for.
        var isGraph = cells.Has("ACCOUNTENABLED") || cells.Has("SECURITYENABLED") || cells.Has("ADDITIONALPROPERTIES");
        List<Reference>? References(string[] columns)
        {
            var given = columns.Where(column => cells.Has(column) && !(isGraph && cells[column] is null)).ToList();
            return given.Count == 0 ? null : [.. given.SelectMany(column => ReferencesIn(cells[column]))];
        }

        record.MemberOf = References(Memberships);
        record.Members = record.IsGroup ? References(MemberLists) : null;
        if (cells.Text("PRIMARYGROUP") is { } primary)
            record.MemberOf?.Add(new Reference(primary));
        if (
            isGraph
            && Memberships.Concat(MemberLists).Any(column => cells[column] is object[] { Length: MostExpandedByGraph })
        )
            monitor.Warn(
                $"'{record.Name}' has exactly {MostExpandedByGraph} memberships, which is where -ExpandProperty stops. "
                    + "If there are more, fetch them with Get-MgUserMemberOf -All."
            );
    }

    private static IEnumerable<Reference> ReferencesIn(object? cell)
    {
        var items = cell is string joined ? DistinguishedName.Split(joined) : TableRow.ValuesOf(cell);
        foreach (var item in items)
        {
            var fields = item is NestedRecord nested ? new Cells(nested.Fields) : null;
            if (fields is not null && IsGroup(fields) is null)
                continue;
            var text = (fields is null ? $"{item}" : fields.Text([.. Addresses, .. Keys, .. GroupNames]))?.Trim();
            if (text is null || TypeName().IsMatch(text))
                throw Errors.Invalid(
                    $"Its memberships read '{item}', the name of a type. Join each list with ';' before Export-Csv."
                );
            if (text.Contains('\uFFFD'))
                throw Errors.Invalid(
                    $"'{text}' holds a character that was not decoded. Read the file with the right -Encoding."
                );
            yield return new Reference(KeyOf(text), fields?.Text(GroupNames))
            {
                MayBeList = cell is string && text.Contains(',') && !text.Contains('='),
            };
        }
    }

    /// <summary>
    /// Each column is read by itself, so that one which disables counts even if another cannot be read.
    /// </summary>
    private static void ReadAccountState(DirectoryRecord user, TableRow row)
    {
        var isUnknown = false;
        var isTold = false;
        foreach (var (header, value) in row.Headers.Zip(row.Cells))
        {
            var (name, isAccountState) = Header(header);
            var cell = value is object[] list ? list.FirstOrDefault() : value;
            if (!isAccountState)
                continue;
            isUnknown |= name is "ENABLED" or "ACCOUNTENABLED" && TableRow.IsEmpty(cell);
            isTold |= name is "ENABLED" or "ACCOUNTENABLED" or "USERACCOUNTCONTROL" && !TableRow.IsEmpty(cell);
            Attempt(user, () =>
            {
                user.Disabled |= AccountColumns.Disables(header, name, cell);
                if (AccountColumns.IsExpiry(name))
                    user.Expiry = new TimeInput(
                        Times.Earlier(user.Expiry?.Time, AccountColumns.Expiry(header, name, cell))
                    );
            });
        }
        if (isUnknown && !isTold && !user.Disabled)
            user.Fail(
                ErrorId.MrInvalidArgument,
                "It does not say whether it is enabled. "
                    + "Fill that in, or ask for it, as with Get-MgUser -Property AccountEnabled."
            );
    }

    private static void Attempt(DirectoryRecord record, Action read)
    {
        try
        {
            read();
        }
        catch (MrException error)
        {
            record.Fail(error.Id, error.Message);
        }
    }

    [GeneratedRegex(@"\A(System|Microsoft)\.[\w.]+(Collection|\[\]|List|`\d.*)\z")]
    private static partial Regex TypeName();

    /// <summary>A row's cells by the plain names of their columns.</summary>
    private sealed class Cells
    {
        private readonly Dictionary<string, object?> byName = [];

        public Cells(TableRow row)
        {
            for (var i = 0; i < row.Headers.Count; i++)
                byName[Header(row.Headers[i]).Name] = row.Cells[i];
        }

        public object? this[string column] => byName.GetValueOrDefault(column);

        public bool Has(string column) => byName.ContainsKey(column);

        /// <summary>The first value in the first of the columns that has one.</summary>
        public string? Text(params ReadOnlySpan<string> columns)
        {
            foreach (var column in columns)
            {
                if (this[column] is { } cell && TableRow.ValuesOf(cell).FirstOrDefault() is { } value)
                    return value is byte[] { Length: 16 } guid
                        ? new Guid(guid).ToString()
                        : Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim();
            }
            return null;
        }

        public string? TextOrEmpty(string column) => Text(column) ?? (Has(column) ? "" : null);
    }
}

using System.Buffers.Binary;
using System.DirectoryServices.Protocols;
using System.Net;
using MetaReasons.Engine;
using MetaReasons.Features.Csv;

namespace MetaReasons.Features.Directories;

/// <summary>
/// Reads all users and groups below a base from an LDAP server. Any failure on the way fails the whole read.
/// </summary>
/// <param name="credential">Null to go as the Windows account, or elsewhere without a login.</param>
internal sealed class LdapReader(LdapServer server, NetworkCredential? credential, ProgressMonitor monitor)
{
    private const int PageSize = 500;
    private const int WrongCredential = 49;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>What a record has even if the entry has no value for it, since that is an answer too.</summary>
    private static readonly string[] Always = ["memberOf", "displayName", "description", "accountExpires"];

    private static readonly string[] Attributes =
    [
        .. Always,
        "objectClass",
        "objectGUID",
        "entryUUID",
        "nsUniqueId",
        "sAMAccountName",
        "uid",
        "cn",
        "objectSid",
        "primaryGroupID",
        "gidNumber",
        "userAccountControl",
        "shadowExpire",
        "pwdAccountLockedTime",
        "pwdEndTime",
        "nsAccountLock",
        "uniqueMember",
        "memberUid",
    ];

    /// <param name="searchBase">Null for the server's default naming context.</param>
    /// <param name="filter">Picks among the users.</param>
    public List<TableRow> Read(string? searchBase, string? filter)
    {
        var users = LdapFilters.Users(filter);
        if (credential is { Password.Length: 0 })
            throw Errors.Invalid(
                "The credential has no password, and a directory would take that as no login. Give one."
            );
        try
        {
            using var connection = Connect();
            searchBase ??= DefaultBase(connection);
            return
            [
                .. Search(connection, searchBase, LdapFilters.Groups, "member"),
                .. Search(connection, searchBase, users),
            ];
        }
        catch (DirectoryException failure)
        {
            throw Explain(failure, searchBase);
        }
        catch (Exception missing) when (missing is TypeInitializationException or DllNotFoundException)
        {
            throw new MrException(
                ErrorId.MrUnsupported,
                "LDAP needs the system's libldap. Install it, or pipe the records.",
                missing
            );
        }
    }

    private LdapConnection Connect()
    {
        var isWindowsLogin = credential is null && OperatingSystem.IsWindows();
        var method =
            credential is not null ? AuthType.Basic
            : isWindowsLogin ? AuthType.Negotiate
            : AuthType.Anonymous;

        var connection = new LdapConnection(new LdapDirectoryIdentifier(server.Host, server.Port), credential, method)
        {
            Timeout = Patience,
        };
        try
        {
            connection.SessionOptions.ProtocolVersion = 3;
            connection.SessionOptions.ReferralChasing = ReferralChasingOptions.None;
            if (server.IsLdaps)
                connection.SessionOptions.SecureSocketLayer = true;
            if (server.StartsTls)
                connection.SessionOptions.StartTransportLayerSecurity(null);
            connection.Bind();
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private static string DefaultBase(LdapConnection connection)
    {
        string[] names = ["defaultNamingContext", "namingContexts"];
        var root = Entry(connection, "", names)?.Attributes;
        return
            names.Select(name => root?[name]?.GetValues(typeof(string))).FirstOrDefault(values => values is [_])
                is [string only]
            ? only
            : throw Errors.Invalid(
                "The server does not say where its entries are. Give -SearchBase, such as DC=corp,DC=example."
            );
    }

    private IEnumerable<TableRow> Search(
        LdapConnection connection,
        string searchBase,
        string filter,
        params string[] more
    )
    {
        var page = new PageResultRequestControl(PageSize);
        var request = new SearchRequest(searchBase, filter, SearchScope.Subtree, [.. Attributes, .. more]);
        request.Controls.Add(page);
        var count = 0;
        do
        {
            monitor.Report($"Reading entry {count + 1:N0} from {server}");
            var response = (SearchResponse)connection.SendRequest(request);
            if (response.ResultCode != ResultCode.Success)
                throw new DirectoryOperationException(response, $"{response.ResultCode}.");
            foreach (SearchResultEntry entry in response.Entries)
            {
                var classes = entry.Attributes["objectClass"]?.GetValues(typeof(string)) ?? [];
                if (!classes.Any(name => name is "computer" or "contact"))
                    yield return RowOf(connection, entry);
            }
            count += response.Entries.Count;
            page.Cookie = response.Controls.OfType<PageResultResponseControl>().FirstOrDefault()?.Cookie ?? [];
        } while (page.Cookie.Length > 0);
    }

    private static TableRow RowOf(LdapConnection connection, SearchResultEntry entry)
    {
        (string, object[])? Fetch(string range) =>
            Entry(connection, entry.DistinguishedName, range)
                ?.Attributes.Values.Cast<DirectoryAttribute>()
                .FirstOrDefault(attribute => attribute.Name.Contains(';'))
                is { } part
                ? (part.Name, ValuesOf(part))
                : null;

        var cells = Always.ToDictionary(name => name, _ => new List<object>(), StringComparer.OrdinalIgnoreCase);
        cells["dn"] = [entry.DistinguishedName];
        foreach (DirectoryAttribute attribute in entry.Attributes.Values)
        {
            var (name, values) = RangedValues.Complete(attribute.Name, ValuesOf(attribute), Fetch);
            cells[name] = [.. cells.GetValueOrDefault(name, []), .. values];
        }

        // A person in Active Directory whose flags may not be read could be disabled.
        if (cells.ContainsKey("sAMAccountName") && !cells.ContainsKey("userAccountControl"))
            cells["Enabled"] = [];
        return new TableRow(
            entry.DistinguishedName,
            [.. cells.Keys],
            [.. cells.Values.Select(values => (object)values.ToArray())]
        );
    }

    private static object[] ValuesOf(DirectoryAttribute attribute) =>
        attribute.Name.ToUpperInvariant() switch
        {
            "OBJECTGUID" => attribute.GetValues(typeof(byte[])),

            // The last part of a SID is the number by which users name their primary group.
            "OBJECTSID" =>
            [
                .. attribute
                    .GetValues(typeof(byte[]))
                    .Cast<byte[]>()
                    .Where(sid => sid.Length >= 12)
                    .Select(sid => $"{BinaryPrimitives.ReadUInt32LittleEndian(sid.AsSpan(^4))}"),
            ],
            _ => attribute.GetValues(typeof(string)),
        };

    private static SearchResultEntry? Entry(LdapConnection connection, string name, params string[] attributes) =>
        (
            (SearchResponse)
                connection.SendRequest(new SearchRequest(name, "(objectClass=*)", SearchScope.Base, attributes))
        )
            .Entries.Cast<SearchResultEntry>()
            .FirstOrDefault();

    private MrException Explain(DirectoryException failure, string? searchBase)
    {
        var (id, problem) = (
            (failure as LdapException)?.ErrorCode
            ?? (int?)(failure as DirectoryOperationException)?.Response?.ResultCode
        ) switch
        {
            WrongCredential => (
                ErrorId.MrAuthenticationFailed,
                "It refuses the credential. Give a distinguished name or user@domain as the user name."
            ),
            (int)ResultCode.NoSuchObject or (int)ResultCode.InvalidDNSyntax or (int)ResultCode.Referral => (
                ErrorId.MrNotFound,
                $"It has no entry '{searchBase}', or does not show it. Check -SearchBase and -Credential."
            ),
            (int)ResultCode.SizeLimitExceeded
            or (int)ResultCode.TimeLimitExceeded
            or (int)ResultCode.AdminLimitExceeded => (
                ErrorId.MrLimitExceeded,
                "It cut the search short. Raise its limits for this account."
            ),
            (int)ResultCode.InsufficientAccessRights or (int)ResultCode.OperationsError => (
                ErrorId.MrAccessDenied,
                "It refuses the search. Give a -Credential that may read it."
            ),
            (int)ResultCode.StrongAuthRequired or (int)ResultCode.ConfidentialityRequired => (
                ErrorId.MrAccessDenied,
                "It takes a login only over TLS. Give an ldaps:// address."
            ),
            _ => (
                ErrorId.MrInvalidArgument,
                $"{failure.Message} Check the address and -Filter, and that this machine trusts the server's "
                    + "TLS certificate."
            ),
        };
        return new MrException(
            id,
            $"The directory at {server} could not be read, so nothing was changed. {problem}",
            failure
        );
    }
}

using System.Data.Common;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Npgsql;

namespace MetaReasons.Storage.Postgres;

/// <summary>
/// A connection string, read and given safe defaults. No error quotes it, since any part may be the password.
/// </summary>
internal sealed partial class PostgresAddress
{
    private const string DefaultSchema = "metareasons";
    private const int LongestName = 63;

    private readonly NpgsqlConnectionStringBuilder settings;

    public PostgresAddress(string connectionString)
    {
        if (EmptySchema().IsMatch(connectionString))
            throw Errors.Invalid(
                "The schema in the connection string is empty. Give its name, or leave the setting out."
            );
        try
        {
            var given = new DbConnectionStringBuilder { ConnectionString = connectionString };
            var schema = given.TryGetValue("Schema", out var value) ? $"{value}" : null;
            given.Remove("Schema");
            settings = new NpgsqlConnectionStringBuilder(given.ConnectionString);
            Schema = SchemaIn(schema ?? settings.SearchPath ?? DefaultSchema);
        }
        catch (Exception cause) when (cause is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw Unreadable();
        }

        // Settings that are divided by spaces, as for psql, would put the password into another one's value.
        string?[] shown = [settings.Host, settings.Database, settings.Username, Schema];
        if (
            string.IsNullOrWhiteSpace(settings.Host)
            || settings.Host.Contains('@')
            || shown.Any(each => each?.Contains('=') == true)
        )
            throw Unreadable();
        var hosts = settings.Host.Split(',', StringSplitOptions.TrimEntries);
        var port = settings.Port == NpgsqlConnection.DefaultPort ? "" : $":{settings.Port}";
        var servers = string.Join(',', hosts.Select(host => HostWithPort().IsMatch(host) ? host : host + port));
        Name = $"postgresql://{servers}/{settings.Database ?? settings.Username}/{Schema}";
        Configure(hosts);
    }

    public string Schema { get; }

    /// <summary>The server, the database and the schema, without the login.</summary>
    public string Name { get; }

    public NpgsqlDataSource NewSource()
    {
        try
        {
            return new NpgsqlSlimDataSourceBuilder(settings.ConnectionString)
                .EnableArrays()
                .EnableTransportSecurity()
                .EnableIntegratedSecurity()
                .ConfigureTypeLoading(types => types.EnableTypeLoading(false))
                .Build();
        }
        catch (Exception cause)
            when (cause is ArgumentException or FormatException or OverflowException or NotSupportedException)
        {
            throw Unreadable();
        }
    }

    [GeneratedRegex(@"(^|;)\s*(schema|search ?path)\s*=\s*(;|$)", RegexOptions.IgnoreCase)]
    private static partial Regex EmptySchema();

    [GeneratedRegex(@"(^[^:]*|\]):[0-9]+$")]
    private static partial Regex HostWithPort();

    private static MrException Unreadable() =>
        Errors.Invalid(
            "The connection string cannot be read, or has a setting that Npgsql does not know. Write it as "
                + "Host=db.example.org;Database=corp;Username=mr;Password='…';Schema=hr, with quotes around a "
                + "value that has a semicolon."
        );

    /// <summary>As in SQL, a name without double quotes is in lower case.</summary>
    private static string SchemaIn(string text)
    {
        var name = text.Trim() is ['"', .. var quoted, '"'] ? quoted : text.Trim().ToLowerInvariant();
        var isOne =
            Encoding.UTF8.GetByteCount(name) is > 0 and <= LongestName && name.AsSpan().IndexOfAny(",\"/\0") < 0;
        return isOne
            ? name
            : throw Errors.Invalid(
                $"The schema must be one name of at most {LongestName} bytes, without a comma, quote or slash. "
                    + "Choose another."
            );
    }

    private static bool IsLocal(string host) =>
        host.StartsWith('/')
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address))
        || (Uri.TryCreate($"tcp://{host}", UriKind.Absolute, out var uri) && uri.IsLoopback);

    private void Configure(string[] hosts)
    {
        void Default(string key, object value)
        {
            if (!settings.ShouldSerialize(key))
                settings[key] = value;
        }

        // Whoever could stand in for the server could serve any policy.
        if (!hosts.All(IsLocal))
            Default("SSL Mode", SslMode.VerifyFull);
        Default("GSS Encryption Mode", GssEncryptionMode.Disable);
        Default("Application Name", "MetaReasons");
        Default("Maximum Pool Size", 12);
        Default("Max Auto Prepare", 64);
        Default("Timeout", 5);
        settings.TargetSessionAttributes = hosts.Length > 1 ? "primary" : null;
        settings.SearchPath = null;

        // A writer, a reader, a copy and a check of the head may each hold a connection.
        settings.MaxPoolSize = Math.Max(settings.MaxPoolSize, 4);
        settings.Enlist = false;
        settings.Multiplexing = false;
        settings.NoResetOnClose = true;

        // A commit that is cancelled while it waits for a standby reports success, so a timeout only hangs up.
        settings.CancellationTimeout = -1;
    }
}

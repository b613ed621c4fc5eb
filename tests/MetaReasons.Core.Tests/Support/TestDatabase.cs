using MetaReasons.State.Backend;
using Npgsql;

namespace MetaReasons.Core.Tests.Support;

/// <summary>The PostgreSQL database in MR_POSTGRES, in which each store of a test gets a schema.</summary>
internal static class TestDatabase
{
    private static readonly string? Given = Environment.GetEnvironmentVariable("MR_POSTGRES");

    /// <summary>True in the run in which the tests keep their stores there.</summary>
    public static bool IsBackend => Environment.GetEnvironmentVariable("MR_BACKEND") == "PostgreSQL";

    /// <summary>Skips the test if there is none.</summary>
    public static string ConnectionString
    {
        get
        {
            Assert.SkipWhen(string.IsNullOrEmpty(Given), "MR_POSTGRES names no PostgreSQL database.");
            return Given!;
        }
    }

    public static string NewSchema() => $"s{Guid.NewGuid():N}";

    /// <param name="settings">Further ones, which replace those given.</param>
    public static StoreAddress Address(string schema, string settings = "") =>
        StoreAddress.OfDatabase($"{ConnectionString};Schema={schema};{settings}");

    public static object? Run(string sql)
    {
        using var connection = new NpgsqlConnection($"{ConnectionString};GSS Encryption Mode=Disable");
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }
}

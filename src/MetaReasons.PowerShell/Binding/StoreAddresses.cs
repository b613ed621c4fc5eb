using System.Management.Automation;
using System.Security;
using System.Text.RegularExpressions;
using MetaReasons.State.Backend;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Reads where a store is from -Path or -ConnectionString.</summary>
internal static partial class StoreAddresses
{
    public static StoreAddress AddressOf(this PSCmdlet cmdlet, string? path, SecureString? connectionString)
    {
        CommandLine.RequireOneOf("-Path or -ConnectionString", path, connectionString);
        if (path is null)
            return StoreAddress.OfDatabase(Arguments.Secret(connectionString)!);

        // Otherwise the password would become the name of a file.
        if (LooksLikeDatabase().IsMatch(path))
            throw Errors.Invalid("The path looks like the address of a database. Give that as -ConnectionString.");
        return cmdlet.FullPath(path);
    }

    [GeneratedRegex(
        @"^\s*postgres(ql)?://|^(?=.*;)(.*;)?\s*(host|server)\s*=|\b(password|pwd)\s*=",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LooksLikeDatabase();
}

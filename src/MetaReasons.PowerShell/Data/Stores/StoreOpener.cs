using System.Management.Automation;
using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.PowerShell.Binding;
using MetaReasons.State.Backend;

namespace MetaReasons.PowerShell.Data;

/// <summary>Opens a store file as a user or as its owner. A failed login leaves the file closed.</summary>
internal static class StoreOpener
{
    public static Connection Open(
        StoreAddress address,
        bool readOnly,
        PSCredential? credential,
        string[]? activeRoles,
        ProgressMonitor monitor
    )
    {
        if (credential is null && activeRoles is not null)
            throw Errors.Invalid("The store's owner has no roles. Give -ActiveRole together with -Credential.");
        if (credential is null)
            return Connection.Open(address, readOnly, monitor);
        var owner = Connection.Open(address, readOnly, monitor);
        try
        {
            return owner.LogIn(credential.UserName ?? "", Arguments.Secret(credential.Password) ?? "", activeRoles);
        }
        catch
        {
            owner.Dispose();
            throw;
        }
    }
}

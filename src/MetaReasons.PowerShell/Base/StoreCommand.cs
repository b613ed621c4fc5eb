using System.Management.Automation;
using MetaReasons.Connections;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Base;

/// <summary>
/// A cmdlet that takes no piped records and works on the current store, or on the one that -Store names.
/// </summary>
public abstract class StoreCommand : PlainCommand
{
    private Connection? connection;

    [Parameter]
    public StoreInfo? Store { get; set; }

    /// <summary>The connection to the store. Inside Invoke-MrTransaction it is the transaction's own.</summary>
    private protected Connection Connection =>
        connection ?? throw new InvalidOperationException("The command has not begun.");

    private protected override void Begin()
    {
        Store = CurrentStore.Require(SessionState, Store);
        connection = OpenTransaction.ConnectionTo(Store);
    }
}

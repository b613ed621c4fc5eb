using System.Management.Automation;
using MetaReasons.Connections;

namespace MetaReasons.PowerShell.Base;

/// <summary>A cmdlet that works on the current store, or on the one that -Store names.</summary>
public abstract class StoreCommand : MrCommand
{
    private Connection? connection;

    [Parameter]
    public StoreInfo? Store { get; set; }

    /// <summary>Inside Invoke-MrTransaction, the transaction's own.</summary>
    private protected Connection Connection => connection ?? throw new InvalidOperationException("The command has not begun.");

    private protected override void Begin()
    {
        Store = CurrentStore.Require(SessionState, Store);
        connection = OpenTransaction.ConnectionTo(Store);
    }
}

using System.Management.Automation;
using MetaReasons.Connections;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommunications.Disconnect, "MrStore", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class DisconnectMrStoreCommand : PlainCommand
{
    [Parameter(Position = 0, ValueFromPipeline = true)]
    public StoreInfo? Store { get; set; }

    private protected override void Process()
    {
        if (MyInvocation.ExpectingInput && Store is null)
            return;
        var store = Store ?? CurrentStore.Require(SessionState, null);
        if (!ShouldProcess(store.ToString()))
            return;
        Connection.Of(store).Dispose();
        if (CurrentStore.Find(SessionState) == store)
            CurrentStore.Set(SessionState, null);
    }
}

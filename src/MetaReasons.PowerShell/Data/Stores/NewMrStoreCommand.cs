using System.Management.Automation;
using System.Security;
using MetaReasons.Connections;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.New, "MrStore", SupportsShouldProcess = true)]
[OutputType(typeof(StoreInfo))]
public sealed class NewMrStoreCommand : PlainCommand
{
    [Parameter(Position = 0)]
    public string? Path { get; set; }

    [Parameter, ConnectionString]
    public SecureString? ConnectionString { get; set; }

    [Parameter]
    public SwitchParameter InMemory { get; set; }

    [Parameter]
    public string? Namespace { get; set; }

    private protected override void End()
    {
        CommandLine.RequireOneOf("-Path, -ConnectionString or -InMemory", Path, ConnectionString, InMemory);
        var address = InMemory ? null : this.AddressOf(Path, ConnectionString);
        if (!ShouldProcess(address is null ? "a store in memory" : Connection.NameOf(address)))
            return;
        var store = Runner.Run(() => Connection.Create(address, Namespace, Monitor)).Info;
        CurrentStore.Set(SessionState, store);
        WriteObject(store);
    }
}

using System.Management.Automation;
using System.Security;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommunications.Connect, "MrStore")]
[OutputType(typeof(StoreInfo))]
public sealed class ConnectMrStoreCommand : PlainCommand
{
    [Parameter(Position = 0)]
    public string? Path { get; set; }

    [Parameter, ConnectionString]
    public SecureString? ConnectionString { get; set; }

    [Parameter, Login]
    public PSCredential? Credential { get; set; }

    [Parameter]
    public string[]? ActiveRole { get; set; }

    [Parameter]
    public SwitchParameter ReadOnly { get; set; }

    private protected override void End()
    {
        var address = this.AddressOf(Path, ConnectionString);
        var store = Runner.Run(() => StoreOpener.Open(address, ReadOnly, Credential, ActiveRole, Monitor)).Info;
        CurrentStore.Set(SessionState, store);
        WriteObject(store);
    }
}

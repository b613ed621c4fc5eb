using System.Management.Automation;
using System.Security;
using MetaReasons.Connections;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Sessions;
using MetaReasons.State.Backend;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsDiagnostic.Test, "MrStore")]
[OutputType(typeof(bool))]
public sealed class TestMrStoreCommand : PlainCommand
{
    [Parameter(Position = 0)]
    public string? Path { get; set; }

    [Parameter, ConnectionString]
    public SecureString? ConnectionString { get; set; }

    [Parameter, Credential]
    public PSCredential? Credential { get; set; }

    [Parameter]
    public string[]? ActiveRole { get; set; }

    [Parameter]
    public StoreInfo? Store { get; set; }

    [Parameter]
    public SwitchParameter Full { get; set; }

    private protected override void End()
    {
        var isCurrent = Path is null && ConnectionString is null;
        if (isCurrent && (Credential is not null || ActiveRole is not null))
            throw Errors.Invalid(
                "A login is tested against a store that is opened for it. Give -Path or -ConnectionString too."
            );
        WriteObject(isCurrent ? IsConnected() : Opens(this.AddressOf(Path, ConnectionString)));
    }

    private bool IsConnected()
    {
        if ((Store ?? CurrentStore.Find(SessionState)) is not { IsConnected: true } store)
            return false;
        return !Full || Succeeds(() => Connection.Of(store).Verify(Monitor));
    }

    private bool Opens(StoreAddress address) =>
        Succeeds(() =>
        {
            using var store = StoreOpener.Open(address, readOnly: true, Credential, ActiveRole, Monitor);
            if (Full)
                store.Verify(Monitor);
        });

    private bool Succeeds(Action check)
    {
        try
        {
            Runner.Run(check);
            return true;
        }
        catch (MrException failure)
        {
            if (failure.Id != ErrorId.MrNotFound)
                WriteWarning(failure.Message);
            return false;
        }
    }
}

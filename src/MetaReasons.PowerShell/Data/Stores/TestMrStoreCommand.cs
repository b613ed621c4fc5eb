using System.Management.Automation;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsDiagnostic.Test, "MrStore")]
[OutputType(typeof(bool))]
public sealed class TestMrStoreCommand : PlainCommand
{
    [Parameter(Position = 0)]
    public string? Path { get; set; }

    [Parameter, Credential]
    public PSCredential? Credential { get; set; }

    [Parameter]
    public string[]? ActiveRole { get; set; }

    [Parameter]
    public StoreInfo? Store { get; set; }

    private protected override void End()
    {
        if (Path is null && (Credential is not null || ActiveRole is not null))
            throw Errors.Invalid("A login is tested against a file. Give -Path too.");
        WriteObject(Path is null ? IsConnected() : Opens(this.FullPath(Path)));
    }

    private bool IsConnected()
    {
        var store = Store ?? CurrentStore.Find(SessionState);
        return store is { IsConnected: true };
    }

    private bool Opens(string file)
    {
        try
        {
            Runner.Run(() => StoreOpener.Open(file, readOnly: true, Credential, ActiveRole).Dispose());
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

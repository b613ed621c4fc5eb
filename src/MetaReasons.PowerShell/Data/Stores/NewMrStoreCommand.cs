using System.Management.Automation;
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

    [Parameter]
    public SwitchParameter InMemory { get; set; }

    [Parameter]
    public string? Namespace { get; set; }

    private protected override void End()
    {
        CommandLine.RequireOneOf("-Path or -InMemory", Path, InMemory);
        var file = Path is null ? null : this.FullPath(Path);
        if (!ShouldProcess(file ?? "a store in memory"))
            return;
        var store = Runner.Run(() => Connection.Create(file, Namespace, Monitor)).Info;
        CurrentStore.Set(SessionState, store);
        WriteObject(store);
    }
}

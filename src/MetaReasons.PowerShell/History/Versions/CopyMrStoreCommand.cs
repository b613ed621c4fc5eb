using System.Management.Automation;
using System.Security;
using MetaReasons.Connections;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Copy, "MrStore", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class CopyMrStoreCommand : ReadCommand
{
    [Parameter(Position = 0), Alias("LiteralPath")]
    public string? Path { get; set; }

    [Parameter, ConnectionString]
    public SecureString? ConnectionString { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void OnRecord()
    {
        var target = this.AddressOf(Path, ConnectionString);
        var name = Connection.NameOf(target);
        if (!ShouldProcess(name))
            return;
        Runner.Run(() => Connection.CopyTo(target, Options, Monitor));
        if (PassThru)
            Runner.Emit<object>([target.Path is null ? name : new FileInfo(name)]);
    }
}

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Copy, "MrStore", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class CopyMrStoreCommand : PastCommand
{
    [Parameter(Position = 0), Required, Alias("LiteralPath", "Destination")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void OnRecord()
    {
        var file = this.FullPath(Path);
        if (!ShouldProcess(file))
            return;
        Run(() => Connection.CopyTo(file, Acting, Work));
        if (PassThru)
            Emit([new FileInfo(file)]);
    }
}

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Copy, "MrStore", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class CopyMrStoreCommand : PastCommand
{
    [Parameter(Position = 0), Required, Alias("LiteralPath", "Destination")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void OnRecord() => WriteFile(Path, PassThru, file => Connection.CopyTo(file, Acting, Work));
}

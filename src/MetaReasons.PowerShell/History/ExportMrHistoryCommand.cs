namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsData.Export, "MrHistory", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrHistoryCommand : PastCommand
{
    [Parameter(Position = 0), Required, Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter]
    public RdfFormat? Format { get; set; }

    [Parameter]
    public SwitchParameter IncludeSecurity { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void OnRecord() => WriteFile(Path, PassThru, file => Connection.Read(Acting, Work).Exports.WriteHistory(file, Format, IncludeSecurity));
}

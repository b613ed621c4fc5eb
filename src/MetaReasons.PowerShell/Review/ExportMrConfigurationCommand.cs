namespace MetaReasons.PowerShell.Review;

[Cmdlet(VerbsData.Export, "MrConfiguration", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrConfigurationCommand : FileCommand
{
    private protected override void Write(string file) => Connection.Read(Acting, Work).Review.WriteConfiguration(file);
}

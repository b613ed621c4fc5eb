namespace MetaReasons.PowerShell.Review;

[Cmdlet(VerbsData.Export, "MrReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrReportCommand : FileCommand
{
    private protected override void Write(string file) => Connection.Read(Acting, Work).Review.WriteReport(file);
}

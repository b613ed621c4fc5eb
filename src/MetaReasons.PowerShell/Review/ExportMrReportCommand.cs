using System.Management.Automation;
using MetaReasons.Features.Review;
using MetaReasons.PowerShell.Base;

namespace MetaReasons.PowerShell.Review;

[Cmdlet(VerbsData.Export, "MrReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrReportCommand : FileCommand
{
    private protected override void Write(string file) => Connection.Read(Options, Monitor).Review.WriteReport(file);
}

using System.Management.Automation;
using MetaReasons.Features.Review;
using MetaReasons.PowerShell.Base;

namespace MetaReasons.PowerShell.Review;

[Cmdlet(VerbsData.Export, "MrConfiguration", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrConfigurationCommand : FileCommand
{
    private protected override void Write(string file) =>
        Connection.Read(Options, Monitor).Review.WriteConfiguration(file);
}

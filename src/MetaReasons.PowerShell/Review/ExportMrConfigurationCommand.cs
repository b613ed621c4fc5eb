using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Review;

[Cmdlet(VerbsData.Export, "MrConfiguration", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrConfigurationCommand : FileCommand
{
    private protected override void Write(string file) =>
        Connection.Read(Options, Monitor).Review.WriteConfiguration(file);
}

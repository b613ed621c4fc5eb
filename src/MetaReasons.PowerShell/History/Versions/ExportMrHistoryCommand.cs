using System.Management.Automation;
using MetaReasons.Features.History;
using MetaReasons.PowerShell.Base;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsData.Export, "MrHistory", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrHistoryCommand : FileCommand
{
    [Parameter]
    public RdfFormat? Format { get; set; }

    [Parameter]
    public SwitchParameter IncludeSecurity { get; set; }

    private protected override void Write(string file) =>
        Connection.Read(Options, Monitor).ExportHistory(file, Format, IncludeSecurity);
}

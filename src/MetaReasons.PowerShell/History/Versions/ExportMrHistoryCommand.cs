using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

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
        Connection.Read(Options, Monitor).Exports.WriteHistory(file, Format, IncludeSecurity);
}

using System.Management.Automation;
using MetaReasons.Features.Review;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Review;

[Cmdlet(VerbsData.Export, "MrReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrReportCommand : FileCommand
{
    [Parameter, Alias("From"), ArgumentCompleter(typeof(VersionNames))]
    public object? Since { get; set; }

    [Parameter]
    public SwitchParameter ExcludeFinding { get; set; }

    private protected override void Write(string file) =>
        Connection.Read(Options, Monitor).Review.WriteReport(file, Arguments.Moment(Since), !ExcludeFinding);
}

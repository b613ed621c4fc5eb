using System.Management.Automation;
using MetaReasons.Features.History;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Get, "MrUpdate")]
[OutputType(typeof(UpdateInfo))]
public sealed class GetMrUpdateCommand : RecordCommand
{
    [Parameter(Position = 0), ArgumentCompleter(typeof(VersionNames))]
    public object? From { get; set; }

    [Parameter(Position = 1), ArgumentCompleter(typeof(VersionNames))]
    public object? To { get; set; }

    private protected override void OnRecord() =>
        StreamFromView(view => view.History.Updates(Arguments.Moment(From), Arguments.Moment(To)));
}

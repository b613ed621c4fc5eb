using System.Management.Automation;
using MetaReasons.Features.Review;
using MetaReasons.PowerShell.Base;

namespace MetaReasons.PowerShell.Review;

[Cmdlet(VerbsCommon.Get, "MrFinding")]
[OutputType(typeof(Finding))]
public sealed class GetMrFindingCommand : ReadCommand
{
    [Parameter(Position = 0)]
    public FindingKind[]? Kind { get; set; }

    private protected override void OnRecord() => StreamFromView(view => view.Review.Findings(Kind));
}

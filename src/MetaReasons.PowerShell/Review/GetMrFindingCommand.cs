namespace MetaReasons.PowerShell.Review;

[Cmdlet(VerbsCommon.Get, "MrFinding")]
[OutputType(typeof(Finding))]
public sealed class GetMrFindingCommand : ReadCommand
{
    [Parameter(Position = 0)]
    public FindingKind[]? Kind { get; set; }

    private protected override IEnumerable<object> Read(View view) => view.Review.Findings(Kind);
}

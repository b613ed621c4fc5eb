using System.Management.Automation;
using MetaReasons.Features.Citations;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Get, "MrCitation")]
[OutputType(typeof(Citation))]
public sealed class GetMrCitationCommand : RecordCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(Citation)), SupportsWildcards]
    public string[]? Id { get; set; }

    private protected override void OnRecord() => StreamFromView(view => view.Citations.Get(Arguments.Filters(Id)));
}

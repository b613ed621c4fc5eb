using System.Management.Automation;
using MetaReasons.Features.Citations;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsDiagnostic.Resolve, "MrCitation")]
[OutputType(typeof(Statement))]
public sealed class ResolveMrCitationCommand : RecordCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(Citation)), Required]
    public string Id { get; set; } = "";

    private protected override void OnRecord() => StreamFromView(view => view.Citations.Resolve(Id));
}

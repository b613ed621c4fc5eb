using System.Management.Automation;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.New, "MrSecurityClass", SupportsShouldProcess = true)]
[OutputType(typeof(SecurityClassInfo))]
public sealed class NewMrSecurityClassCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true), Required]
    public string Name { get; set; } = "";

    [Parameter(Position = 1), Column, Required]
    public string Query { get; set; } = "";

    [Parameter, Column]
    public object? UpdatePeriod { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        [new(Name, update => update.SecurityClasses.New(new(Name) { Query = Query, UpdatePeriod = Arguments.Period(UpdatePeriod) }))];

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.After.Security.Classes(outcome.Names);
}

using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;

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

    private protected override IEnumerable<Change> ReadRecord() => [Change.Read(Name, ReadSecurityClass, Apply)];

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Security.Classes(outcome.Names);

    private SecurityClassInput ReadSecurityClass() =>
        new(Name) { Query = Query, UpdatePeriod = Arguments.Period(UpdatePeriod) };

    private static string Apply(Update update, SecurityClassInput securityClass) =>
        update.SecurityClasses.New(securityClass);
}

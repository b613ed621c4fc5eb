using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Set, "MrSecurityClass", SupportsShouldProcess = true)]
[OutputType(typeof(SecurityClassInfo))]
public sealed class SetMrSecurityClassCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(SecurityClassInfo)), Required]
    [ArgumentCompleter(typeof(SecurityClassNames))]
    public string[] Name { get; set; } = [];

    [Parameter, Column]
    public string? NewName { get; set; }

    [Parameter, Column]
    public string? Query { get; set; }

    [Parameter, Column]
    public object? UpdatePeriod { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        Name.Select(name => Change.Read(name, () => ReadSecurityClass(name), Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Security.Classes(outcome.Names);

    private SecurityClassInput ReadSecurityClass(string name) =>
        new(name)
        {
            NewName = NewName,
            Query = Query,
            UpdatePeriod = Arguments.Period(UpdatePeriod),
        };

    private static string Apply(Update update, SecurityClassInput securityClass) =>
        update.SecurityClasses.Set(securityClass);
}

using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Remove, "MrSecurityClass", SupportsShouldProcess = true)]
[OutputType(typeof(SecurityClassInfo))]
public sealed class RemoveMrSecurityClassCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(SecurityClassInfo)), Required]
    [ArgumentCompleter(typeof(SecurityClassNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.Before.Security.Classes(outcome.Names);

    private static void Apply(Update update, string name) => update.SecurityClasses.Remove(name);
}

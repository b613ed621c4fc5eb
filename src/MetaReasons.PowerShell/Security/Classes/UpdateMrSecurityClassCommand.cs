using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsData.Update, "MrSecurityClass", SupportsShouldProcess = true)]
[OutputType(typeof(SecurityClassInfo))]
public sealed class UpdateMrSecurityClassCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(SecurityClassInfo)), Required]
    [ArgumentCompleter(typeof(SecurityClassNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Of(name, name, Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Security.Classes(outcome.Names);

    private static string Apply(Update update, string name) => update.SecurityClasses.Refresh(name);
}

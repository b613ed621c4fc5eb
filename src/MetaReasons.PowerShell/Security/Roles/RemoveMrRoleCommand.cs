using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Remove, "MrRole", SupportsShouldProcess = true)]
[OutputType(typeof(RoleInfo))]
public sealed class RemoveMrRoleCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true), Required, ArgumentCompleter(typeof(RoleNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.Before.Security.Roles(outcome.Names);

    private static void Apply(Update update, string name) => update.Roles.Remove(name);
}

using System.Management.Automation;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Remove, "MrRole", SupportsShouldProcess = true)]
[OutputType(typeof(RoleInfo))]
public sealed class RemoveMrRoleCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true), Required, ArgumentCompleter(typeof(RoleNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, update => update.Roles.Remove(name)));

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.Before.Security.Roles(outcome.Names);
}

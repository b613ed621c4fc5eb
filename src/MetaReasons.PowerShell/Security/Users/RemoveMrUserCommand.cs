using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Remove, "MrUser", SupportsShouldProcess = true)]
[OutputType(typeof(UserInfo))]
public sealed class RemoveMrUserCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Prefer = "SamAccountName"), Required]
    [Alias("SamAccountName", "UserName"), ArgumentCompleter(typeof(UserNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.Before.Security.Users(outcome.Names);

    private static void Apply(Update update, string name) => update.Users.Remove(name);
}

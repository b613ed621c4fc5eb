using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

/// <summary>Gives roles to users, or takes them away.</summary>
public abstract class RoleGrantCommand : WriteCommand
{
    [Parameter(Position = 1), Required]
    [Column(Key = true, Of = typeof(UserInfo), Split = Split.Always, Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName", "Users"), ArgumentCompleter(typeof(UserNames))]
    public string[] User { get; set; } = [];

    [Parameter(Position = 0), Column(Key = true, Of = typeof(RoleInfo), Split = Split.Always), Required]
    [Alias("Roles"), ArgumentCompleter(typeof(RoleNames))]
    public string[] Role { get; set; } = [];

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected sealed override bool ReturnsResults => PassThru;

    private protected sealed override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Security.Users(outcome.Names);

    private protected IEnumerable<Change> ReadChanges(
        Func<Update, RoleGrant, string> apply,
        GrantInput? terms = null
    ) => User.Select(user => Change.Of($"{user}: {string.Join(", ", Role)}", new RoleGrant(user, Role, terms), apply));

    private protected sealed record RoleGrant(string User, string[] Roles, GrantInput? Terms);
}

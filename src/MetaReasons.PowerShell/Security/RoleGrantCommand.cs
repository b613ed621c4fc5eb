using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

/// <summary>Gives roles to users, or takes them away.</summary>
public abstract class RoleGrantCommand : ChangeCommand
{
    [Parameter(Position = 1), Column(Key = true, Of = typeof(UserInfo), Split = Split.Always, Prefer = "SamAccountName"), Required]
    [Alias("SamAccountName", "UserName", "Users"), ArgumentCompleter(typeof(UserNames))]
    public string[] User { get; set; } = [];

    [Parameter(Position = 0), Column(Key = true, Of = typeof(RoleInfo), Split = Split.Always), Required]
    [Alias("Roles"), ArgumentCompleter(typeof(RoleNames))]
    public string[] Role { get; set; } = [];

    private protected abstract void Apply(Update update, string role, string user);

    private protected sealed override IEnumerable<Change> ReadRecord() => User.Select(user => new Change($"{user}: {string.Join(", ", Role)}", update =>
    {
        foreach (var role in Role)
            Apply(update, role, user);
        return user;
    }));

    private protected sealed override IEnumerable<object> Results(Outcome outcome) => outcome.After.Security.Users(outcome.Names);
}

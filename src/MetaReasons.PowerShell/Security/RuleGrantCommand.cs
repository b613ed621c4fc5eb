using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

/// <summary>Grants rules to users and roles, or takes them away.</summary>
public abstract class RuleGrantCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(SecurityRuleInfo), Split = Split.Always), Required]
    [Alias("Rules"), ArgumentCompleter(typeof(RuleNames))]
    public string[] Rule { get; set; } = [];

    [Parameter, Column(Key = true, Of = typeof(UserInfo), Split = Split.Always, Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName", "Users"), ArgumentCompleter(typeof(UserNames))]
    public string[]? User { get; set; }

    [Parameter, Column(Of = typeof(RoleInfo), Split = Split.Always), Alias("Roles"), ArgumentCompleter(typeof(RoleNames))]
    public string[]? Role { get; set; }

    private protected abstract void ApplyToUser(Update update, string rule, string user);

    private protected abstract void ApplyToRole(Update update, string rule, string role);

    private protected sealed override IEnumerable<Change> ReadRecord()
    {
        // A piped list of users has a Role column, and the rule must not go to those roles.
        if (!MyInvocation.BoundParameters.ContainsKey(nameof(Role)))
            CommandLine.RequireOneOf("a User or a Role", User, Role);
        yield return new Change($"{string.Join(", ", [.. User ?? [], .. Role ?? []])}: {string.Join(", ", Rule)}", update =>
        {
            foreach (var rule in Rule)
            {
                foreach (var user in User ?? [])
                    ApplyToUser(update, rule, user);
                foreach (var role in Role ?? [])
                    ApplyToRole(update, rule, role);
            }
            return Rule;
        });
    }

    private protected sealed override IEnumerable<object> Results(Outcome outcome) => outcome.After.Security.Rules(outcome.Names);
}

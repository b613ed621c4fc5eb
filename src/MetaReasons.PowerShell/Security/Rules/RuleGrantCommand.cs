using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

/// <summary>Grants rules to users and roles, or takes them away.</summary>
public abstract class RuleGrantCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(SecurityRuleInfo), Split = Split.Always), Required]
    [Alias("Rules"), ArgumentCompleter(typeof(RuleNames))]
    public string[] Rule { get; set; } = [];

    [Parameter, Column(Key = true, Of = typeof(UserInfo), Split = Split.Always, Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName", "Users"), ArgumentCompleter(typeof(UserNames))]
    public string[]? User { get; set; }

    [Parameter, Column(Of = typeof(RoleInfo), Split = Split.Always)]
    [Alias("Roles"), ArgumentCompleter(typeof(RoleNames))]
    public string[]? Role { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected sealed override bool ReturnsResults => PassThru;

    private protected sealed override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Security.Rules(outcome.Names);

    private protected Change ReadChange(Func<Update, RuleGrant, string[]> apply, GrantInput? terms = null)
    {
        // A piped list of users has a Role column, and the rule must not go to those roles.
        if (!MyInvocation.BoundParameters.ContainsKey(nameof(Role)))
            CommandLine.RequireOneOf("a User or a Role", User, Role);

        var grant = new RuleGrant(Rule, User ?? [], Role ?? [], terms);
        var holders = string.Join(", ", [.. grant.Users, .. grant.Roles]);
        return Change.Of($"{holders}: {string.Join(", ", Rule)}", grant, apply);
    }

    private protected sealed record RuleGrant(string[] Rules, string[] Users, string[] Roles, GrantInput? Terms);
}

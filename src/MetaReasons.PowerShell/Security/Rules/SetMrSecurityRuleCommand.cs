using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Set, "MrSecurityRule", SupportsShouldProcess = true)]
[OutputType(typeof(SecurityRuleInfo))]
public sealed class SetMrSecurityRuleCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(SecurityRuleInfo)), Required]
    [ArgumentCompleter(typeof(RuleNames))]
    public string[] Name { get; set; } = [];

    [Parameter, Column]
    public string? NewName { get; set; }

    [Parameter, Column(Split = Split.Always), Alias("Rights")]
    public Right[]? Right { get; set; }

    [Parameter, Column]
    public Effect? Effect { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(RestrictionWords))]
    public object? Restriction { get; set; }

    [Parameter, Column]
    public SwitchParameter IncludeInferred { get; set; }

    [Parameter, Column(Split = Split.Cells, EmptyWidens = true)]
    [Alias("Datasets"), AllowEmptyCollection, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    [Parameter, Column]
    public string? DatasetWhere { get; set; }

    [Parameter, Column]
    public string? DatasetQuery { get; set; }

    [Parameter, Column(Split = Split.Always)]
    [Alias("Users"), AllowEmptyCollection, ArgumentCompleter(typeof(UserNames))]
    public string[]? User { get; set; }

    [Parameter, Column(Split = Split.Always)]
    [Alias("Roles"), AllowEmptyCollection, ArgumentCompleter(typeof(RoleNames))]
    public string[]? Role { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? Description { get; set; }

    private protected override bool RefusesUnknownColumns => true;

    private protected override IEnumerable<Change> ReadRecord() =>
        Name.Select(name => Change.Of(name, ReadRule(name), Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Security.Rules(outcome.Names);

    private RuleInput ReadRule(string name) =>
        new(name)
        {
            NewName = NewName,
            Rights = Right,
            Effect = Effect,
            Restriction = Restriction,
            IncludeInferred = IfGiven(IncludeInferred, nameof(IncludeInferred)),
            Datasets = Dataset,
            DatasetWhere = DatasetWhere,
            DatasetQuery = DatasetQuery,
            Users = User,
            Roles = Role,
            Description = Description,
        };

    private static string Apply(Update update, RuleInput rule) => update.Rules.Set(rule);
}

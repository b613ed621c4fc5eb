using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Set, "MrRole", SupportsShouldProcess = true)]
[OutputType(typeof(RoleInfo))]
public sealed class SetMrRoleCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(RoleInfo)), Required]
    [Alias("Role"), ArgumentCompleter(typeof(RoleNames))]
    public string[] Name { get; set; } = [];

    [Parameter, Column]
    public string? NewName { get; set; }

    [Parameter, Column]
    public object? Iri { get; set; }

    [Parameter, Column(Split = Split.Always)]
    [Alias("ParentRoles", "Parent"), AllowEmptyCollection, ArgumentCompleter(typeof(RoleNames))]
    public string[]? ParentRole { get; set; }

    [Parameter, Column(Split = Split.Always), AllowEmptyCollection, ArgumentCompleter(typeof(RoleNames))]
    public string[]? Excludes { get; set; }

    [Parameter, Column(Split = Split.Always), AllowEmptyCollection, ArgumentCompleter(typeof(RoleNames))]
    public string[]? ExcludesActive { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? Description { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        Name.Select(name => Change.Read(name, () => ReadRole(name), Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Security.Roles(outcome.Names);

    private RoleInput ReadRole(string name) =>
        new(name)
        {
            NewName = NewName,
            Iri = Arguments.Term(Iri),
            Description = Description,
            ParentRoles = ParentRole,
            Excludes = Excludes,
            ExcludesActive = ExcludesActive,
        };

    private static string Apply(Update update, RoleInput role) => update.Roles.Set(role);
}

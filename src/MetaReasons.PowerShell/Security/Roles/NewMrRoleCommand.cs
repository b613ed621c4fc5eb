using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.New, "MrRole", SupportsShouldProcess = true)]
[OutputType(typeof(RoleInfo))]
public sealed class NewMrRoleCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true), Required, Alias("Role")]
    public string[] Name { get; set; } = [];

    [Parameter, Column]
    public object? Iri { get; set; }

    [Parameter, Column(Split = Split.Always)]
    [Alias("ParentRoles", "Parent"), AllowEmptyCollection, AllowEmptyString, ArgumentCompleter(typeof(RoleNames))]
    public string[]? ParentRole { get; set; }

    [Parameter, Column(Split = Split.Always)]
    [AllowEmptyCollection, AllowEmptyString, ArgumentCompleter(typeof(RoleNames))]
    public string[]? Excludes { get; set; }

    [Parameter, Column(Split = Split.Always)]
    [AllowEmptyCollection, AllowEmptyString, ArgumentCompleter(typeof(RoleNames))]
    public string[]? ExcludesActive { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? Description { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        Name.Select(name => Change.Read(name, () => ReadRole(name), Apply, Link));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Security.Roles(outcome.Names);

    private RoleInput ReadRole(string name) =>
        new(name)
        {
            Iri = Arguments.Term(Iri),
            Description = Description,
            ParentRoles = ParentRole,
            Excludes = Excludes,
            ExcludesActive = ExcludesActive,
        };

    private static string Apply(Update update, RoleInput role) =>
        update.Roles.New(new RoleInput(role.Name) { Iri = role.Iri });

    private static void Link(Update update, RoleInput role) => update.Roles.Link(role with { Iri = null });
}

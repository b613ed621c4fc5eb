using System.Management.Automation;
using System.Security;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Set, "MrUser", SupportsShouldProcess = true)]
[OutputType(typeof(UserInfo))]
public sealed class SetMrUserCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(UserInfo), Prefer = "SamAccountName"), Required]
    [Alias("SamAccountName", "UserName"), ArgumentCompleter(typeof(UserNames))]
    public string[] Name { get; set; } = [];

    [Parameter, Column]
    public string? NewName { get; set; }

    [Parameter, Column(Split = Split.Always)]
    [Alias("Roles"), AllowEmptyCollection, ArgumentCompleter(typeof(RoleNames))]
    public string[]? Role { get; set; }

    [Parameter, Column]
    public object? Iri { get; set; }

    [Parameter, Column(IsAccountState = true)]
    public bool? Enabled { get; set; }

    [Parameter, Column]
    public SecureString? Password { get; set; }

    [Parameter, Column]
    public SwitchParameter NoPassword { get; set; }

    [Parameter, Column]
    public object? ExpiresAt { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? DisplayName { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? Description { get; set; }

    [Parameter, AllowEmptyString]
    public string? Source { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        Name.Select(name => Change.Read(name, () => ReadUser(name), Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Security.Users(outcome.Names);

    private UserInput ReadUser(string name) =>
        new(name)
        {
            NewName = NewName,
            Roles = Role,
            Iri = Arguments.Term(Iri),
            Enabled = Enabled,
            ExpiresAt = Arguments.Time(ExpiresAt, nameof(ExpiresAt)),
            DisplayName = DisplayName,
            Description = Description,
            Source = Source,
            Password = Arguments.Secret(Password),
            NoPassword = NoPassword,
        };

    private static string Apply(Update update, UserInput user) => update.Users.Set(user);
}

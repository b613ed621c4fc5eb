using System.Management.Automation;
using System.Security;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.New, "MrUser", SupportsShouldProcess = true)]
[OutputType(typeof(UserInfo))]
public sealed class NewMrUserCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true, Prefer = "SamAccountName"), Required]
    [Alias("SamAccountName", "UserName")]
    public string[] Name { get; set; } = [];

    [Parameter(Position = 1), Column(Split = Split.Always)]
    [Alias("Roles"), AllowEmptyCollection, AllowEmptyString, ArgumentCompleter(typeof(RoleNames))]
    public string[]? Role { get; set; }

    [Parameter, Column]
    public object? Iri { get; set; }

    [Parameter, Column(IsAccountState = true)]
    public bool? Enabled { get; set; }

    [Parameter, Column]
    public SecureString? Password { get; set; }

    [Parameter, Column]
    public object? ExpiresAt { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? DisplayName { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? Description { get; set; }

    private protected override IEnumerable<Change> ReadRecord()
    {
        if (InputObject is { } record && RecordFields.Of(record).Any(IsMembership))
            Monitor.Warn(
                "The column MemberOf is ignored. To make roles of a directory's groups, use Sync-MrDirectory."
            );
        return Name.Select(name => Change.Read(name, () => ReadUser(name), Apply));
    }

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Security.Users(outcome.Names);

    private UserInput ReadUser(string name) =>
        new(name)
        {
            Roles = Role,
            Iri = Arguments.Term(Iri),
            Enabled = Enabled,
            ExpiresAt = Arguments.Time(ExpiresAt, nameof(ExpiresAt)),
            DisplayName = DisplayName,
            Description = Description,
            Password = Arguments.Secret(Password),
        };

    private static string Apply(Update update, UserInput user) => update.Users.New(user);

    private static bool IsMembership(PSPropertyInfo field) =>
        field.Name.Trim().Equals("MemberOf", StringComparison.OrdinalIgnoreCase);
}

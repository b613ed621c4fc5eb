using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.New, "MrToken", SupportsShouldProcess = true)]
[OutputType(typeof(TokenInfo))]
public sealed class NewMrTokenCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(UserInfo), Prefer = "SamAccountName"), Required]
    [Alias("SamAccountName", "UserName"), ArgumentCompleter(typeof(UserNames))]
    public string[] User { get; set; } = [];

    [Parameter(Position = 1), Column]
    [Alias("Expires", "Expiry", "ExpiryDate", "ExpirationDate", "EndDate", "ValidUntil", "ValidTo")]
    public object? ExpiresAt { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? Description { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        from user in User
        select Change.Of(user, new Request(user, Arguments.Time(ExpiresAt, "ExpiresAt"), Description), Apply);

    private static TokenInfo Apply(Update update, Request request) =>
        update.Tokens.New(request.User, request.ExpiresAt, request.Description);

    private sealed record Request(string User, TimeInput? ExpiresAt, string? Description);
}

using System.Management.Automation;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrToken")]
[OutputType(typeof(TokenInfo))]
public sealed class GetMrTokenCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(UserInfo), Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName"), SupportsWildcards, ArgumentCompleter(typeof(UserNames))]
    public string[]? User { get; set; }

    [Parameter, SupportsWildcards]
    public string[]? Id { get; set; }

    private protected override void OnRecord()
    {
        var ids = Arguments.Filters(Id?.Select(TokenReader.IdIn).ToArray());
        StreamByName(User, (view, users) => view.Tokens.Get(ids, users));
    }
}

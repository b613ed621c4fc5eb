using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Features.Decisions;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrAccess")]
[OutputType(typeof(AccessDecision))]
public sealed class GetMrAccessCommand : AccessCommand
{
    [Parameter(Position = 0)]
    [Column(Key = true, Of = typeof(UserInfo), Split = Split.Always, Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName", "Users"), SupportsWildcards, ArgumentCompleter(typeof(UserNames))]
    public string[]? User { get; set; }

    private protected override CallOptions Options => OptionsForQuestionAbout(User);

    private protected override void OnRecord() =>
        StreamFromView(view => view.Decisions.Get(Arguments.Filters(User), Question));
}

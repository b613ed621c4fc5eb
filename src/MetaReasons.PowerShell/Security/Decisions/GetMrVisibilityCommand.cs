using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Features.Decisions;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrVisibility")]
[OutputType(typeof(Visibility))]
public sealed class GetMrVisibilityCommand : ReadCommand
{
    [Parameter(Position = 0)]
    [Column(Key = true, Of = typeof(UserInfo), Split = Split.Always, Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName", "Users"), SupportsWildcards, ArgumentCompleter(typeof(UserNames))]
    public string[]? User { get; set; }

    [Parameter(Position = 1), Column(Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    [Parameter]
    public SwitchParameter VisibleOnly { get; set; }

    private protected override CallOptions Options => OptionsForQuestionAbout(User);

    private protected override void OnRecord() =>
        StreamFromView(view =>
            view.Visibility.Get(Arguments.Filters(User), Arguments.Filters(Dataset), ActiveRole, VisibleOnly)
        );
}

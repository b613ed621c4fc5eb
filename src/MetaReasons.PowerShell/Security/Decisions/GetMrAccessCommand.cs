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

    [Parameter, ArgumentCompleter(typeof(TermNames))]
    public object? Class { get; set; }

    [Parameter, ArgumentCompleter(typeof(VersionNames))]
    public object? From { get; set; }

    [Parameter, ArgumentCompleter(typeof(VersionNames))]
    public object? To { get; set; }

    private protected override CallOptions Options => OptionsForQuestionAbout(User);

    private protected override void OnRecord()
    {
        var users = Arguments.Filters(User);
        var question = Question with { Class = Arguments.Term(Class) };
        if (From is null && To is null)
            StreamFromView(view => view.Decisions.Get(users, question));
        else if (At is null)
            StreamFromView(view => view.Periods.Get(users, question, Arguments.Moment(From), Arguments.Moment(To)));
        else
            throw Errors.Invalid("-At names one moment, and -From and -To a period. Give one or the other.");
    }
}

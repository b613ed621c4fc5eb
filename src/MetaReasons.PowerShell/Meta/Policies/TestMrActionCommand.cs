using System.Management.Automation;
using MetaReasons.Features.Decisions;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Running;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsDiagnostic.Test, "MrAction")]
[OutputType(typeof(bool))]
public sealed class TestMrActionCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(UserInfo), Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName"), ArgumentCompleter(typeof(UserNames))]
    public string? User { get; set; }

    [Parameter(Position = 1), Column, Required, ArgumentCompleter(typeof(TermNames))]
    public object? Action { get; set; }

    [Parameter(Position = 2), Column(Of = typeof(DatasetInfo)), ArgumentCompleter(typeof(DatasetNames))]
    public string? Dataset { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    private Answers Answers => field ??= new Answers(this, All);

    private protected override void OnRecord()
    {
        var caller = OptionsForTest(User);
        var action = Arguments.Term(Action)!;
        Answers.Add(Runner.Run(() => Connection.Read(caller, Monitor).Actions.Test(User, action, Dataset, ActiveRole)));
    }

    private protected override void OnBadRecord(MrException failure)
    {
        base.OnBadRecord(failure);
        Answers.Add(false);
    }

    private protected override void End() => Answers.End(HasBadRecords);
}

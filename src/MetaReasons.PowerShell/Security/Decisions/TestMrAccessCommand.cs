using System.Management.Automation;
using MetaReasons.Features.Decisions;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Running;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsDiagnostic.Test, "MrAccess")]
[OutputType(typeof(bool))]
public sealed class TestMrAccessCommand : AccessCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(UserInfo), Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName"), ArgumentCompleter(typeof(UserNames))]
    public string? User { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    private Answers Answers => field ??= new Answers(this, All);

    private protected override void OnRecord()
    {
        var caller = OptionsForTest(User);
        Answers.Add(Runner.Run(() => Connection.Read(caller, Monitor).Decisions.Test(User, Question)));
    }

    private protected override void OnBadRecord(MrException failure)
    {
        base.OnBadRecord(failure);
        Answers.Add(false);
    }

    private protected override void End() => Answers.End(HasBadRecords);
}

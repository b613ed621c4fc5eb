using MetaReasons.Core.Security;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsDiagnostic.Test, "MrAccess")]
[OutputType(typeof(bool))]
public sealed class TestMrAccessCommand : AccessCommand
{
    private bool? allAllowed;

    [Parameter(Position = 0), Column(Key = true, Of = typeof(UserInfo), Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName"), ArgumentCompleter(typeof(UserNames))]
    public string? User { get; set; }

    /// <summary>One Boolean however many questions are piped, since PowerShell takes any list of two, even of two $false, for true.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void OnRecord()
    {
        // Neither a forgotten -User nor a blank cell may be answered with the asker's own, wider rights.
        var asksAboutSelf = InputObject?.BaseObject is null or Statement or DatasetInfo && (AsUser is not null || Connection.User != Actor.OwnerName);
        if (User is null && !asksAboutSelf)
            throw Errors.Invalid("The question names no user. Give -User, or fill in the User column.");
        var allowed = Run(() => Connection.Read(User is null ? Acting : AskingAbout([User]), Work).Decisions.Test(User, Question));
        allAllowed = allowed && allAllowed != false;
        if (!All)
            WriteObject(allowed);
    }

    private protected override void OnBadRecord(MrException failure)
    {
        base.OnBadRecord(failure);
        if (!All)
            WriteObject(false);
    }

    private protected override void End()
    {
        if (All)
            WriteObject(allAllowed == true && !HasBadRecords);
    }
}

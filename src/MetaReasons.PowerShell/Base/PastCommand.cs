namespace MetaReasons.PowerShell.Base;

/// <summary>A cmdlet that can read a past state.</summary>
public abstract class PastCommand : RecordCommand
{
    [Parameter, ArgumentCompleter(typeof(VersionNames))]
    public object? At { get; set; }

    private protected override Acting Acting => base.Acting with { At = Arguments.Moment(At) };

    private protected override Acting AskingAbout(IEnumerable<string>? users) => base.AskingAbout(users) with { At = Arguments.Moment(At) };
}

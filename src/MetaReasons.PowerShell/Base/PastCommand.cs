using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Base;

/// <summary>A cmdlet that can read a past state.</summary>
public abstract class PastCommand : RecordCommand
{
    [Parameter, ArgumentCompleter(typeof(VersionNames))]
    public object? At { get; set; }

    private protected override CallOptions Options => base.Options with { At = Arguments.Moment(At) };

    private protected override CallOptions AskingAbout(IEnumerable<string>? users) => base.AskingAbout(users) with { At = Arguments.Moment(At) };
}

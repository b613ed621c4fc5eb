using System.Management.Automation;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Remove, "MrPrefix", SupportsShouldProcess = true)]
[OutputType(typeof(PrefixInfo))]
public sealed class RemoveMrPrefixCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true), Required, Alias("Prefix"), ArgumentCompleter(typeof(PrefixNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, update => update.Prefixes.Remove(name)));

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.Before.Prefixes.Get(outcome.Names);
}

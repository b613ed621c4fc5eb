using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Remove, "MrPrefix", SupportsShouldProcess = true)]
[OutputType(typeof(PrefixInfo))]
public sealed class RemoveMrPrefixCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true), Required, Alias("Prefix"), ArgumentCompleter(typeof(PrefixNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.Before.Prefixes.Get(outcome.Names);

    private static void Apply(Update update, string name) => update.Prefixes.Remove(name);
}

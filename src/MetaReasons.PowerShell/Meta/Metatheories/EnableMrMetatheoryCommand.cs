using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsLifecycle.Enable, "MrMetatheory", SupportsShouldProcess = true)]
[OutputType(typeof(MetatheoryInfo))]
public sealed class EnableMrMetatheoryCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(MetatheoryInfo), Split = Split.Always), Required]
    [ArgumentCompleter(typeof(MetatheoryNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Metatheories.Get(outcome.Names);

    private static void Apply(Update update, string name) => update.Metatheories.SetEnabled(name, enabled: true);
}

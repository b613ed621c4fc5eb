using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.History;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Remove, "MrVersion", SupportsShouldProcess = true)]
[OutputType(typeof(VersionInfo))]
public sealed class RemoveMrVersionCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true), Required, ArgumentCompleter(typeof(VersionNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.Before.History.Versions(outcome.Names);

    private static void Apply(Update update, string name) => update.Versions.Remove(name);
}

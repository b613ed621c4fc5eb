using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Base;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsCommon.Remove, "MrMetatheory", SupportsShouldProcess = true)]
[OutputType(typeof(MetatheoryInfo))]
public sealed class RemoveMrMetatheoryCommand : MetatheoryCommand
{
    private protected override void Apply(Update update, string name) => update.Metatheories.Remove(name);

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.Before.Metatheories.Get(outcome.Names);
}

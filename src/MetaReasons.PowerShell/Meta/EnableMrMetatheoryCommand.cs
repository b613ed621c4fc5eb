using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Meta;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsLifecycle.Enable, "MrMetatheory", SupportsShouldProcess = true)]
[OutputType(typeof(MetatheoryInfo))]
public sealed class EnableMrMetatheoryCommand : MetatheoryCommand
{
    private protected override void Apply(Update update, string name) => update.Metatheories.SetEnabled(name, enabled: true);
}

using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsLifecycle.Enable, "MrMetatheory", SupportsShouldProcess = true)]
[OutputType(typeof(MetatheoryInfo))]
public sealed class EnableMrMetatheoryCommand : MetatheoryCommand
{
    private protected override void Apply(Update update, string name) => update.Metatheories.SetEnabled(name, enabled: true);
}

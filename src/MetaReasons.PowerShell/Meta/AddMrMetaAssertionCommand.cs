using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Meta;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsCommon.Add, "MrMetaAssertion", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class AddMrMetaAssertionCommand : MetaAssertionCommand
{
    private protected override Statement Apply(Update update, MetaAssertionInput assertion) => update.MetaAssertions.Add(assertion);
}

using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.Core.Meta;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsCommon.Add, "MrMetaAssertion", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class AddMrMetaAssertionCommand : MetaAssertionCommand
{
    private protected override IEnumerable<Change> ReadRecord() => [ReadChange(Apply)];

    private static Statement Apply(Update update, MetaAssertionInput assertion) => update.MetaAssertions.Add(assertion);
}

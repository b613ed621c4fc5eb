using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrStore")]
[OutputType(typeof(StoreInfo))]
public sealed class GetMrStoreCommand : StoreCommand
{
    private protected override void End() => WriteObject(Store);
}

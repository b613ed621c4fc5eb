using System.Management.Automation;
using MetaReasons.PowerShell.Base;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrStore")]
[OutputType(typeof(StoreInfo))]
public sealed class GetMrStoreCommand : StoreCommand
{
    private protected override void End() => WriteObject(Store);
}

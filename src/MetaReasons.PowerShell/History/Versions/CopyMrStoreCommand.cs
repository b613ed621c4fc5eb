using System.Management.Automation;
using MetaReasons.PowerShell.Base;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Copy, "MrStore", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class CopyMrStoreCommand : FileCommand
{
    private protected override void Write(string file) => Connection.CopyTo(file, Options, Monitor);
}

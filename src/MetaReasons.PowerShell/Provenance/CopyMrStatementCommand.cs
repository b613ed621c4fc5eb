using System.Management.Automation;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Copy, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class CopyMrStatementCommand : TransferCommand
{
    private protected override bool Moves => false;
}

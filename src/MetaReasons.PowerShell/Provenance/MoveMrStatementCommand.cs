using System.Management.Automation;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Move, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class MoveMrStatementCommand : TransferCommand
{
    private protected override bool Moves => true;
}

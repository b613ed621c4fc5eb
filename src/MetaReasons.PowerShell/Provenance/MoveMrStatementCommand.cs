using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Move, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class MoveMrStatementCommand : TransferCommand
{
    private protected override bool Moves => true;
}

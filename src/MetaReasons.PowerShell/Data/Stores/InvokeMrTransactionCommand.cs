using System.Management.Automation;
using MetaReasons.Connections;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsLifecycle.Invoke, "MrTransaction", SupportsShouldProcess = true)]
[OutputType(typeof(PSObject))]
public sealed class InvokeMrTransactionCommand : StoreCommand
{
    [Parameter(Position = 0), Required]
    public ScriptBlock ScriptBlock { get; set; } = null!;

    [Parameter]
    public string? Comment { get; set; }

    private protected override void OnError(ErrorRecord error) => OpenTransaction.NoteFailedWrite(error);

    private protected override void End()
    {
        if (!ShouldProcess(Store!.ToString()))
            return;
        List<PSObject?> output = [];
        void RunBlock(Connection inside) =>
            Runner.OnPipelineThread(() => output = TransactionBlock.Run(this, ScriptBlock, Store, inside));

        try
        {
            Runner.Run(() => Connection.Transact(Comment, Monitor, RunBlock));
        }
        catch (RuntimeException failure)
        {
            OnError(failure.ErrorRecord);
            throw;
        }
        Runner.Emit(output);
    }
}

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsLifecycle.Invoke, "MrTransaction", SupportsShouldProcess = true)]
[OutputType(typeof(PSObject))]
public sealed class InvokeMrTransactionCommand : StoreCommand
{
    // Inside try, an error that would end only its statement ends the block. Errors that go on anyway come out with the output.
    private const string Strictly = "$ErrorActionPreference = 'Stop'; try { & $args[0] 2>&1 } catch { throw }";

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
        try
        {
            Run(() => Connection.Transact(Comment, Work, inside => OnPipelineThread(() => output = RunBlock(inside))));
        }
        catch (RuntimeException failure)
        {
            OnError(failure.ErrorRecord);
            throw;
        }
        Emit(output);
    }

    private List<PSObject?> RunBlock(Connection inside)
    {
        using var transaction = new OpenTransaction(Store!, inside);
        List<PSObject?> output = [];
        foreach (var item in ScriptBlock.Create(Strictly).Invoke(ScriptBlock))
        {
            if (item?.BaseObject is not ErrorRecord error)
                output.Add(item);
            else if (error.FullyQualifiedErrorId.StartsWith("NativeCommandError", StringComparison.Ordinal))
                Work.Warn(error.ToString());
            else
                ThrowTerminatingError(error);
        }
        if (transaction.FailedWrite?.Exception is { } cause)
        {
            var id = (cause as MrException)?.Id ?? ErrorId.MrInvalidArgument;
            throw new MrException(id, $"The transaction was rolled back, since a write in it failed. {cause.Message}", cause);
        }
        return output;
    }
}

using System.Management.Automation;
using MetaReasons.Connections;

namespace MetaReasons.PowerShell.Sessions;

/// <summary>
/// Runs a script block inside a transaction, so that any error in it, even one that would go on, ends it.
/// </summary>
internal static class TransactionBlock
{
    // Inside try, an error that would end only its statement ends the block. Errors that go on anyway come out with the
    // output.
    private const string Strictly = "$ErrorActionPreference = 'Stop'; try { & $args[0] 2>&1 } catch { throw }";

    /// <summary>Returns the block's output. It must be called on the pipeline thread.</summary>
    public static List<PSObject?> Run(PSCmdlet cmdlet, ScriptBlock block, StoreInfo store, Connection inside)
    {
        using var transaction = new OpenTransaction(store, inside);
        List<PSObject?> output = [];
        foreach (var item in ScriptBlock.Create(Strictly).Invoke(block))
        {
            if (item?.BaseObject is not ErrorRecord error)
                output.Add(item);
            else if (error.FullyQualifiedErrorId.StartsWith("NativeCommandError", StringComparison.Ordinal))
                cmdlet.WriteWarning(error.ToString());
            else
                cmdlet.ThrowTerminatingError(error);
        }
        if (transaction.FailedWrite?.Exception is { } cause)
        {
            var id = (cause as MrException)?.Id ?? ErrorId.MrInvalidArgument;
            throw new MrException(
                id,
                $"The transaction was rolled back, since a write in it failed. {cause.Message}",
                cause
            );
        }
        return output;
    }
}

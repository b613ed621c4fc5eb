using System.Collections;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Traces;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Provenance;

/// <summary>
/// The last step of Copy-MrStatement and Move-MrStatement, which takes all their statements to the destination
/// together.
/// </summary>
internal static class StatementTransfer
{
    /// <param name="sources">What each record's change took from its dataset.</param>
    /// <param name="function">The argument of -Function.</param>
    public static IReadOnlyList<Statement> Finish(
        Update update,
        IReadOnlyList<object> sources,
        string destination,
        object? function,
        bool move
    )
    {
        var found = CellValue.Unwrap(function) switch
        {
            null => null,
            IDictionary { Count: 1 } table => Arguments
                .Values(table)
                .Select(only => update.Transfers.Function(only.Key, $"{only.Value}"))
                .Single(),
            string or FunctionInfo => update.Transfers.Function($"{function}", construct: null),
            _ => throw Errors.Invalid(
                "-Function is neither a name nor one definition. "
                    + "Give a stored function's name, or @{ Name = 'CONSTRUCT ...' }."
            ),
        };
        return update.Transfers.Transfer([.. sources.Cast<Transfers.Source>()], destination, found, move);
    }
}

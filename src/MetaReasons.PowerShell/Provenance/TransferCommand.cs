using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Traces;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Data;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Provenance;

/// <summary>A writer that takes statements to another dataset, with their traces.</summary>
public abstract class TransferCommand : StatementCommand
{
    [Parameter, Required, ArgumentCompleter(typeof(DatasetNames))]
    public string Destination { get; set; } = "";

    [Parameter]
    public object? Function { get; set; }

    private protected abstract bool Moves { get; }

    private protected sealed override object Apply(Update update, StatementInput statement) => update.Transfers.Take(Dataset, statement, Moves);

    private protected sealed override IReadOnlyList<object> Combine(Update update, IReadOnlyList<object> values)
    {
        var function = CellValue.Unwrap(Function) switch
        {
            null => null,
            IDictionary { Count: 1 } table => Arguments.Values(table).Select(only => update.Transfers.Function(only.Key, $"{only.Value}")).Single(),
            string or FunctionInfo => update.Transfers.Function($"{Function}", construct: null),
            _ => throw Errors.Invalid("-Function is neither a name nor one definition. Give a stored function's name, or @{ Name = 'CONSTRUCT ...' }."),
        };
        return update.Transfers.Transfer([.. values.Cast<Transfers.Source>()], Destination, function, Moves);
    }
}

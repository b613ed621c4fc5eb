using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Traces;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Copy, "MrStatement", SupportsShouldProcess = true)]
[OutputType(typeof(Statement))]
public sealed class CopyMrStatementCommand : StatementCommand
{
    [Parameter, Required, ArgumentCompleter(typeof(DatasetNames))]
    public string Destination { get; set; } = "";

    [Parameter]
    public object? Function { get; set; }

    private protected override IEnumerable<Change> ReadRecord() => [Change.Read(Target, ReadStatement, Apply)];

    private protected override IReadOnlyList<object> Combine(Update update, IReadOnlyList<object> values) =>
        StatementTransfer.Finish(update, values, Destination, Function, move: false);

    private static Transfers.Source Apply(Update update, DatasetStatement given) =>
        update.Transfers.Take(given.Dataset, given.Statement, toMove: false);
}

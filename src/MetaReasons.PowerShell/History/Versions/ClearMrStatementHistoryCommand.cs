using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Erasing;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Data;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Clear, "MrStatementHistory", SupportsShouldProcess = true)]
[OutputType(typeof(ErasureResult))]
public sealed class ClearMrStatementHistoryCommand : ChangeCommand, IStatementParameters
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    [Parameter(Position = 1), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Subject { get; set; }

    [Parameter(Position = 2), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Predicate { get; set; }

    [Parameter(Position = 3), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Object { get; set; }

    [Parameter, Column, AllowEmptyString]
    public object? Literal { get; set; }

    [Parameter, Column]
    public string? Language { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Datatype { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override bool RefusesUnknownColumns => true;

    private protected override string[] NeverEmptyColumns => [nameof(Dataset), nameof(Subject), nameof(Predicate)];

    private protected override IEnumerable<Change> ReadRecord()
    {
        var target =
            $"{string.Join(", ", Dataset ?? ["*"])}: {Subject ?? "*"} {Predicate ?? "*"} {Object ?? Literal ?? "*"}";
        return
        [
            Change.Read(target, () => new Filter(Arguments.Filters(Dataset), IStatementParameters.Read(this)), Apply),
        ];
    }

    private protected override IReadOnlyList<object> Combine(Update update, IReadOnlyList<object> values) =>
        update.Erasures.Erase([.. values.Cast<ErasureRequest>()], Force);

    private static ErasureRequest Apply(Update update, Filter filter) =>
        update.Erasures.Read(filter.Datasets, filter.Statement);

    private sealed record Filter(IReadOnlyList<NameFilter>? Datasets, StatementInput Statement);
}

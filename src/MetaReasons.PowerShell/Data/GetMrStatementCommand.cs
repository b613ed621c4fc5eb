namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrStatement")]
[OutputType(typeof(Statement))]
public sealed class GetMrStatementCommand : ReadCommand, IStatementParameters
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

    [Parameter, Column(Split = Split.Always)]
    public Origin[]? Origin { get; set; }

    private protected override IEnumerable<object> Read(View view) =>
        view.Statements.Get(Arguments.Filters(Dataset), IStatementParameters.Read(this), Origin);
}

using System.Management.Automation;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

/// <summary>
/// A reader that takes a statement, piped or by its terms, with any part left out to match everything.
/// </summary>
public abstract class StatementFilterCommand : ReadCommand, IStatementParameters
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
}

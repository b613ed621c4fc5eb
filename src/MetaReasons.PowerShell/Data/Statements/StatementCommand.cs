using System.Management.Automation;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

/// <summary>A writer that takes whole statements, piped or by their terms.</summary>
public abstract class StatementCommand : WriteCommand, IStatementParameters
{
    [Parameter(Position = 0), Column(Of = typeof(DatasetInfo)), Required, ArgumentCompleter(typeof(DatasetNames))]
    public string Dataset { get; set; } = "";

    [Parameter(Position = 1), Column, Required, ArgumentCompleter(typeof(TermNames))]
    public object? Subject { get; set; }

    [Parameter(Position = 2), Column, Required, ArgumentCompleter(typeof(TermNames))]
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
    public SwitchParameter PassThru { get; set; }

    private protected sealed override bool ReturnsResults => PassThru;

    /// <summary>The current record's statement, as -WhatIf and -Confirm show it.</summary>
    private protected string Target => $"{Dataset}: {Subject} {Predicate} {Object ?? Literal}";

    private protected DatasetStatement ReadStatement() => new(Dataset, IStatementParameters.Read(this));
}

using System.Management.Automation;
using MetaReasons.Features.Decisions;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.Security;

/// <summary>A cmdlet that asks whether users have a right, over a statement or a dataset.</summary>
public abstract class AccessCommand : ReadCommand, IStatementParameters
{
    [Parameter(Position = 1), Column]
    public Right Right { get; set; } = Right.Read;

    [Parameter(Position = 2), Column(Of = typeof(DatasetInfo)), ArgumentCompleter(typeof(DatasetNames))]
    public string? Dataset { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Subject { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Predicate { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Object { get; set; }

    [Parameter, Column, AllowEmptyString]
    public object? Literal { get; set; }

    [Parameter, Column]
    public string? Language { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Datatype { get; set; }

    private protected AccessQuestion Question =>
        new()
        {
            Right = Right,
            Dataset = Dataset,
            Statement = IStatementParameters.Read(this),
            ActiveRoles = ActiveRole,
        };
}

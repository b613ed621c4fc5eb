using System.Management.Automation;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.Provenance;

/// <summary>A reader that propagates provenance to a statement or an axiom.</summary>
public abstract class ProvenanceReadCommand : ReadCommand, IStatementParameters
{
    [Parameter(Position = 1), Column(Of = typeof(DatasetInfo)), ArgumentCompleter(typeof(DatasetNames))]
    public string? Dataset { get; set; }

    [Parameter(Position = 2), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Subject { get; set; }

    [Parameter(Position = 3), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Predicate { get; set; }

    [Parameter(Position = 4), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Object { get; set; }

    [Parameter, Column, AllowEmptyString]
    public object? Literal { get; set; }

    [Parameter, Column]
    public string? Language { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Datatype { get; set; }

    [Parameter, Column]
    public string? Axiom { get; set; }

    [Parameter]
    public int Limit { get; set; } = AtomPropagation.DefaultLimit;
}

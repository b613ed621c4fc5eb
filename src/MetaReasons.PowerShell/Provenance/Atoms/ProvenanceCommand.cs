using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.Provenance;

/// <summary>A writer that takes atoms with what they are on.</summary>
public abstract class ProvenanceCommand : WriteCommand, IStatementParameters
{
    [Parameter(Position = 0), Column(Of = typeof(DatasetInfo)), ArgumentCompleter(typeof(DatasetNames))]
    public string? Dataset { get; set; }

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

    [Parameter, Column]
    public string? Axiom { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(ProvenanceTypeNames))]
    public string? Type { get; set; }

    [Parameter, Column]
    public IDictionary? Attribute { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected sealed override bool ReturnsResults => PassThru;

    private protected sealed override IEnumerable<object> Results(Outcome outcome) =>
        outcome.Values.Cast<IReadOnlyList<ProvenanceAtom>>().SelectMany(atoms => atoms);

    private protected Change ReadChange(Func<Update, ProvenanceInput, IReadOnlyList<ProvenanceAtom>> apply)
    {
        var piped = InputObject?.BaseObject as ProvenanceAtom;
        if (piped?.Source is { } source)
            throw Errors.Invalid(
                $"The atom is not recorded on '{piped.Target}', but propagated from '{source.Target}'. "
                    + "Pipe its Source, or use Get-MrProvenance -Direct."
            );
        var input = ProvenanceArguments.Read(this, Dataset, Axiom, Type, Attribute);
        var target = piped?.Target ?? Axiom ?? input.Statement.Subject?.Text ?? Dataset ?? "";
        return Change.Of(target, input, apply);
    }
}

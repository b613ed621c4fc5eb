using System.Management.Automation;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsCommon.Get, "MrAxiom")]
[OutputType(typeof(AxiomInfo))]
public sealed class GetMrAxiomCommand : ReasonerCommand
{
    [Parameter(Position = 1), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Resource { get; set; }

    [Parameter, Column, AllowEmptyString]
    public object? Literal { get; set; }

    [Parameter, Column]
    public string? Language { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Datatype { get; set; }

    [Parameter]
    public AxiomBox[]? Box { get; set; }

    private protected override IEnumerable<object> Ask(OntologyQuestions ontology) =>
        ontology.Axioms(
            Box,
            new StatementInput
            {
                Object = Arguments.Term(Resource),
                Literal = CellValue.Unwrap(Literal),
                Language = Language,
                Datatype = Arguments.Term(Datatype),
            }
        );
}

using System.Management.Automation;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsDiagnostic.Test, "MrEntailment")]
[OutputType(typeof(bool))]
public sealed class TestMrEntailmentCommand : ReasonerCommand
{
    [Parameter(Position = 1), Column, Required]
    public string? Axiom { get; set; }

    private protected override IEnumerable<object> Ask(OntologyQuestions ontology) => [ontology.Entails(Axiom!)];
}

using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.Core.Ontologies;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsDiagnostic.Test, "MrEntailment")]
[OutputType(typeof(bool))]
public sealed class TestMrEntailmentCommand : ReasonerCommand
{
    [Parameter(Position = 1), Column, Required]
    public string? Axiom { get; set; }

    private protected override IEnumerable<object> Ask(OntologyQuestions ontology) => [ontology.Entails(Axiom!)];
}

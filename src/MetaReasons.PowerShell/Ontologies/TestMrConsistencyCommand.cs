using System.Management.Automation;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsDiagnostic.Test, "MrConsistency")]
[OutputType(typeof(bool))]
public sealed class TestMrConsistencyCommand : ReasonerCommand
{
    [Parameter(Position = 1), Column, Alias("Iri"), ArgumentCompleter(typeof(TermNames))]
    public string? Class { get; set; }

    private protected override IEnumerable<object> Ask(OntologyQuestions ontology) =>
        [Class is null ? ontology.IsConsistent() : ontology.IsSatisfiable(Class)];
}

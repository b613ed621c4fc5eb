using System.Management.Automation;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsCommon.Get, "MrInstance")]
[OutputType(typeof(InstanceInfo))]
public sealed class GetMrInstanceCommand : ReasonerCommand
{
    [Parameter(Position = 1), Column, Alias("Iri"), ArgumentCompleter(typeof(TermNames))]
    public string? Class { get; set; }

    [Parameter]
    public SwitchParameter Direct { get; set; }

    [Parameter]
    public SwitchParameter Component { get; set; }

    private protected override IEnumerable<object> Ask(OntologyQuestions ontology) =>
        ontology.Instances(Class, Direct, Component);
}

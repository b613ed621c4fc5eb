using System.Management.Automation;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsCommon.Get, "MrProperty")]
[OutputType(typeof(OntologyPropertyInfo))]
public sealed class GetMrPropertyCommand : ReasonerCommand
{
    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public string? SubPropertyOf { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public string? SuperPropertyOf { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public string? EquivalentTo { get; set; }

    [Parameter]
    public SwitchParameter Direct { get; set; }

    [Parameter]
    public SwitchParameter Unsatisfiable { get; set; }

    private protected override IEnumerable<object> Ask(OntologyQuestions ontology) =>
        ontology.Properties(new(SubPropertyOf, SuperPropertyOf, EquivalentTo, Direct, Unsatisfiable));
}

using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.Core.Ontologies;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsCommon.Get, "MrClass")]
[OutputType(typeof(ClassInfo))]
public sealed class GetMrClassCommand : ReasonerCommand
{
    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public string? SubClassOf { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public string? SuperClassOf { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public string? EquivalentTo { get; set; }

    [Parameter, Column(Split = Split.Cells), ArgumentCompleter(typeof(TermNames))]
    public object[]? Of { get; set; }

    [Parameter]
    public SwitchParameter Direct { get; set; }

    [Parameter]
    public SwitchParameter Unsatisfiable { get; set; }

    private protected override IEnumerable<object> Ask(OntologyQuestions ontology) =>
        ontology.Classes(new(SubClassOf, SuperClassOf, EquivalentTo, Direct, Unsatisfiable, Arguments.Terms(Of)));
}

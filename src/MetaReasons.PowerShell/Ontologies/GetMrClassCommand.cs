using System.Management.Automation;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsCommon.Get, "MrClass")]
[OutputType(typeof(ClassInfo), typeof(ClassPosition))]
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

    [Parameter]
    public SwitchParameter Hierarchy { get; set; }

    private protected override IEnumerable<object> Ask(OntologyQuestions ontology)
    {
        var question = new HierarchyQuestion(
            SubClassOf,
            SuperClassOf,
            EquivalentTo,
            Direct,
            Unsatisfiable,
            Arguments.Terms(Of)
        );
        if (!Hierarchy)
            return ontology.Classes(question);
        return question.PicksAll
            ? ontology.Hierarchy()
            : throw Errors.Invalid(
                "-Hierarchy gives every class. Leave out the other questions, and filter its output."
            );
    }
}

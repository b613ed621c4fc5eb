using System.Management.Automation;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Ontologies;

/// <summary>A cmdlet that asks about the ontology of one dataset.</summary>
public abstract class ReasonerCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo)), ArgumentCompleter(typeof(DatasetNames))]
    public string? Dataset { get; set; }

    [Parameter]
    public object? Timeout { get; set; }

    private protected abstract IEnumerable<object> Ask(OntologyQuestions ontology);

    private protected sealed override void OnRecord() =>
        StreamFromView(view => Ask(view.Ontology(Dataset, Arguments.Duration(Timeout))));
}

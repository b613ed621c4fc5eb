using System.Management.Automation;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsData.Export, "MrOntology", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrOntologyCommand : FileCommand
{
    [Parameter(Position = 1), Required, Column(Key = true, Of = typeof(DatasetInfo))]
    [ArgumentCompleter(typeof(DatasetNames))]
    public string Dataset { get; set; } = "";

    [Parameter]
    public RdfFormat? Format { get; set; }

    [Parameter]
    public SwitchParameter Minimal { get; set; }

    private protected override void Write(string file) =>
        Connection.Read(Options, Monitor).Models.Export(file, Dataset, Format, Minimal);
}

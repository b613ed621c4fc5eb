using System.Management.Automation;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Binding;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsData.Export, "MrProvenance", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportMrProvenanceCommand : ProvenanceReadCommand
{
    private readonly List<ProvenanceInput> statements = [];
    private List<NameFilter>? datasets;
    private bool hasRecords;

    [Parameter(Position = 0), Required, Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter]
    public RdfFormat? Format { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void OnRecord()
    {
        hasRecords = true;
        var input = ProvenanceArguments.Read(this, Dataset, Axiom);
        if (!input.IsOfDataset)
            statements.Add(input);
        var isOnCommandLine = MyInvocation.BoundParameters.ContainsKey(nameof(Dataset));
        if (Dataset is not null && (input.IsOfDataset || isOnCommandLine))
        {
            datasets ??= [];
            datasets.Add(Dataset);
        }
    }

    private protected override void End()
    {
        if (hasRecords && !HasBadRecords)
            Runner.WriteFile(Path, PassThru, Write);
    }

    private void Write(string file) =>
        Connection.Read(Options, Monitor).Provenance.Export(file, Format, datasets, statements, Limit);
}

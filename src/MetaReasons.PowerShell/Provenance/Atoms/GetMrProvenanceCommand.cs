using System.Collections;
using System.Management.Automation;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Get, "MrProvenance")]
[OutputType(typeof(ProvenanceAtom))]
public sealed class GetMrProvenanceCommand : ProvenanceReadCommand
{
    private ProvenanceReader? reader;

    [Parameter, Column, ArgumentCompleter(typeof(ProvenanceTypeNames))]
    public string? Type { get; set; }

    [Parameter, Column]
    public IDictionary? Attribute { get; set; }

    [Parameter]
    public SwitchParameter Direct { get; set; }

    [Parameter]
    public object? Timeout { get; set; }

    private protected override void OnRecord()
    {
        var input = ProvenanceArguments.Read(this, Dataset, Axiom, Type, Attribute) with
        {
            Timeout = Arguments.Duration(Timeout),
        };
        StreamFromView(view =>
        {
            reader = view.Provenance.ReuseIfCurrent(reader);
            return reader.Get(input, Direct, Limit);
        });
    }
}

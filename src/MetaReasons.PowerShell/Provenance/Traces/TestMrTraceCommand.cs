using System.Management.Automation;
using MetaReasons.Features.Traces;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsDiagnostic.Test, "MrTrace")]
[OutputType(typeof(bool))]
public sealed class TestMrTraceCommand : RecordCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    private protected override void OnRecord() =>
        WriteObject(Runner.Run(() => Connection.Read(Options, Monitor).TraceAudit.Test(Arguments.Filters(Dataset))));
}

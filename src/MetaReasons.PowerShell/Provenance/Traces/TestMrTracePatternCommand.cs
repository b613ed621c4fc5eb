using System.Management.Automation;
using MetaReasons.Features.Traces;
using MetaReasons.PowerShell.Base;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsDiagnostic.Test, "MrTracePattern")]
[OutputType(typeof(bool))]
public sealed class TestMrTracePatternCommand : PlainCommand
{
    [Parameter(Position = 0, ValueFromPipeline = true)]
    public string? Trace { get; set; }

    [Parameter(Position = 1)]
    public string? Pattern { get; set; }

    private protected override void Process()
    {
        if (Trace is null || Pattern is null)
            throw Errors.Invalid("A trace and a pattern are needed. Give -Trace and -Pattern.");
        WriteObject(Runner.Run(() => TracePatterns.Includes(Pattern, Trace)));
    }
}

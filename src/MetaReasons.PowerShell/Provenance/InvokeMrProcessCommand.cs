using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Features.Processes;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsLifecycle.Invoke, "MrProcess", SupportsShouldProcess = true)]
[OutputType(typeof(ProcessStep))]
public sealed class InvokeMrProcessCommand : WriteCommand, IProcessParameters
{
    [Parameter(Position = 0), Column(Key = true)]
    public new string? Process { get; set; }

    [Parameter, Column(Of = typeof(FileInfo)), Alias("LiteralPath")]
    public string? Path { get; set; }

    [Parameter, ArgumentCompleter(typeof(UserNames))]
    public string? User { get; set; }

    [Parameter, Column]
    public IDictionary? Function { get; set; }

    [Parameter]
    public int StepLimit { get; set; } = ProcessInput.DefaultStepLimit;

    string? IProcessParameters.Text => Process;

    private protected override CallOptions Options => base.Options.AsAgent(User, Connection);

    private protected override IEnumerable<Change> ReadRecord()
    {
        var input = this.ReadProcess() with { StepLimit = StepLimit };
        yield return new Change(input.File ?? Change.Shortened(input.Text), update => update.Processes.Run(input));
    }

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.Values.Cast<IReadOnlyList<ProcessStep>>().SelectMany(steps => steps);
}

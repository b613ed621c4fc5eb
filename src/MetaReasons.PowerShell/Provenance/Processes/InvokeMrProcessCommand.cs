using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Processes;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsLifecycle.Invoke, "MrProcess", SupportsShouldProcess = true)]
[OutputType(typeof(ProcessStep))]
public sealed class InvokeMrProcessCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true)]
    public string? Process { get; set; }

    [Parameter, Column(Of = typeof(FileInfo)), Alias("LiteralPath")]
    public string? Path { get; set; }

    [Parameter, ArgumentCompleter(typeof(UserNames))]
    public string? User { get; set; }

    [Parameter, Column]
    public IDictionary? Function { get; set; }

    [Parameter]
    public int StepLimit { get; set; } = ProcessInput.DefaultStepLimit;

    [Parameter]
    public int? Steps { get; set; }

    [Parameter]
    public SwitchParameter UntilStable { get; set; }

    private protected override CallOptions Options => base.Options.AsAgent(User, Connection);

    private protected override IEnumerable<Change> ReadRecord()
    {
        var process = ProcessArguments.Read(this, Process, Path, User, Function) with
        {
            StepLimit = StepLimit,
            Steps = Steps,
            UntilStable = UntilStable,
        };
        return [Change.Of(process.File ?? Change.Shortened(process.Text), process, Apply)];
    }

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.Values.Cast<IReadOnlyList<ProcessStep>>().SelectMany(steps => steps);

    private static IReadOnlyList<ProcessStep> Apply(Update update, ProcessInput process) =>
        update.Processes.Run(process);
}

using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Features.Processes;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsDiagnostic.Test, "MrProcess")]
[OutputType(typeof(bool))]
public sealed class TestMrProcessCommand : RecordCommand
{
    [Parameter(Position = 0), Column(Key = true)]
    public string? Process { get; set; }

    [Parameter, Column(Of = typeof(FileInfo)), Alias("LiteralPath")]
    public string? Path { get; set; }

    [Parameter, ArgumentCompleter(typeof(UserNames))]
    public string? User { get; set; }

    [Parameter, Column]
    public IDictionary? Function { get; set; }

    private protected override void OnRecord()
    {
        var input = ProcessArguments.Read(this, Process, Path, User, Function);
        var options = Options.AsAgent(User, Connection);
        WriteObject(Runner.Run(() => Test(input, options)));
    }

    private protected override void OnBadRecord(MrException failure)
    {
        base.OnBadRecord(failure);
        WriteObject(false);
    }

    private bool Test(ProcessInput input, CallOptions options)
    {
        var process = Connection.Read(options, Monitor).Processes(input);

        // A forgotten -User must not be answered with the owner's rights, under which all is well typed.
        var actsAsOwner = options.AsUser is null && Connection.User == Actor.OwnerName;
        if (actsAsOwner && !process.NamesAgent)
            throw Errors.Invalid("The process names no user. Give -User, or write it as user[ process ].");
        return process.Test();
    }
}

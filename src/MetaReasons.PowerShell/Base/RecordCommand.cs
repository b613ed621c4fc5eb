using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Running;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Base;

/// <summary>
/// A cmdlet that acts on a store as some user, once for its command line or once for each piped record.
/// </summary>
public abstract class RecordCommand : PSCmdlet, IDisposable
{
    private readonly HashSet<string> reportedHeaderFaults = [];
    private Connection? connection;
    private int recordNumber;

    private protected RecordCommand() => Runner = new CommandRunner(this, OnError);

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter, ArgumentCompleter(typeof(UserNames))]
    public string? AsUser { get; set; }

    [Parameter, ArgumentCompleter(typeof(RoleNames))]
    public string[]? ActiveRole { get; set; }

    [Parameter]
    public StoreInfo? Store { get; set; }

    private protected CommandRunner Runner { get; }

    private protected ProgressMonitor Monitor => Runner.Monitor;

    /// <summary>The connection to the store. Inside Invoke-MrTransaction it is the transaction's own.</summary>
    private protected Connection Connection =>
        connection ?? throw new InvalidOperationException("The command has not begun.");

    private protected virtual CallOptions Options => new(AsUser, ActiveRole);

    private protected virtual bool RefusesUnknownColumns => false;

    /// <summary>Filters on what is to be destroyed. An empty cell in one must not mean "any".</summary>
    private protected virtual string[] NeverEmptyColumns => [];

    private protected PipedRecord CurrentRecord => new(recordNumber, InputObject, Binder.Label);

    private protected bool HasBadRecords { get; private set; }

    private RecordBinder Binder =>
        field ??= new RecordBinder(this, Monitor, RefusesUnknownColumns) { NeverEmpty = NeverEmptyColumns };

    public void Dispose()
    {
        Runner.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Runner.Begin(Begin);

    protected sealed override void ProcessRecord() => Runner.Process(Process);

    protected sealed override void EndProcessing() => Runner.End(End);

    protected sealed override void StopProcessing() => Runner.Stop();

    /// <summary>
    /// Handles one record, whose values are in the parameters. An <see cref="MrException"/> fails this record alone.
    /// </summary>
    private protected abstract void OnRecord();

    /// <summary>True for a piped object that is taken whole, and supplies no parameters.</summary>
    private protected virtual bool IsData(PSObject record) => false;

    private protected virtual void OnBadRecord(MrException failure) => Runner.Report(CurrentRecord.ErrorFor(failure));

    /// <summary>
    /// Runs after the last input. Select-Object -First skips it, so nothing may be held open until then.
    /// </summary>
    private protected virtual void End() { }

    /// <summary>Called with every error before it is reported.</summary>
    private protected virtual void OnError(ErrorRecord error) { }

    /// <summary>
    /// Streams what <paramref name="read"/> finds in the acting user's view. It runs off the pipeline thread.
    /// </summary>
    private protected void StreamFromView(Func<UserView, IEnumerable<object>> read) =>
        Runner.Stream(() => read(Connection.Read(Options, Monitor)));

    /// <summary>The value of a switch, or null if neither the command line nor the record gives it.</summary>
    private protected bool? IfGiven(SwitchParameter value, string name) =>
        Binder.IsGiven(name) ? value.IsPresent : null;

    /// <summary>Runs a step, and counts the current record as bad if the step fails in an expected way.</summary>
    private protected void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (ErrorRecords.Expected(failure) is { } expected)
        {
            HasBadRecords = true;
            if (expected is not HeaderException || reportedHeaderFaults.Add(expected.Message))
                OnBadRecord(expected);
        }
    }

    private void Begin()
    {
        Store = CurrentStore.Require(SessionState, Store);
        connection = OpenTransaction.ConnectionTo(Store);
    }

    private void Process()
    {
        if (MyInvocation.ExpectingInput)
        {
            recordNumber++;
            if (InputObject is null)
                return;
        }

        Attempt(() =>
        {
            if (Binder.Bind(InputObject is not null && IsData(InputObject) ? null : InputObject))
                OnRecord();
        });
    }
}

using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Connections;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Running;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Base;

/// <summary>
/// A writer: it collects its input, commits once, and then emits. Each bad record gets an error, and then nothing is
/// written, since half a policy may be an Allow without its Deny.
/// </summary>
public abstract class WriteCommand : RecordCommand
{
    private readonly List<(PipedRecord Record, ErrorRecord Error)> failures = [];
    private readonly List<PlannedChange> plan = [];
    private bool isDryRun;

    [Parameter]
    public SwitchParameter SkipInvalid { get; set; }

    private protected virtual bool ReturnsResults => true;

    /// <summary>True if the results are returned under -WhatIf too, as what would have been done.</summary>
    private protected virtual bool ReturnsPlan => false;

    private protected virtual bool RequiresConsistency => false;

    /// <summary>Turns the current record into changes, each with the values that it needs.</summary>
    private protected abstract IEnumerable<Change> ReadRecord();

    /// <summary>Does slow work that needs no store, before the update begins and other writers have to wait.</summary>
    private protected virtual void Prepare() { }

    /// <summary>Runs last in the update, for work that needs the results of all the changes together.</summary>
    private protected virtual IReadOnlyList<object> Combine(Update update, IReadOnlyList<object> values) => values;

    private protected virtual IEnumerable<object> Results(Outcome outcome) => outcome.Values;

    private protected sealed override void OnError(ErrorRecord error) => OpenTransaction.NoteFailedWrite(error);

    private protected sealed override void OnBadRecord(MrException failure) =>
        failures.Add((CurrentRecord, CurrentRecord.ErrorFor(failure)));

    private protected sealed override void OnRecord()
    {
        var record = CurrentRecord;
        foreach (var change in ReadRecord().ToList())
        {
            var step = $"{MyInvocation.MyCommand.Name} on '{change.Target}'";
            var isConfirmed = ShouldProcess(step, $"Run {step}?", "Confirm", out var reason);
            var isWhatIf = reason == ShouldProcessReason.WhatIf;

            // Under -WhatIf the change is still tried, so that its errors show, and then rolled back.
            if (isConfirmed || isWhatIf)
                plan.Add(new PlannedChange(change, record));
            isDryRun |= isWhatIf;
        }
    }

    private protected sealed override void End()
    {
        if (plan.Count > 0)
            Runner.Run(Prepare);

        // Errors are reported outside the update, where one that stops the pipeline can only find nothing written.
        // Skipping a record may break another that names it, so the rest are tried again from the start.
        Outcome? outcome;
        do
        {
            outcome = plan.Count > 0 ? Runner.Run(TryWrite) : null;
            ReportFailures();
        } while (outcome is null && SkipInvalid && plan.Count > 0);

        if (outcome is not null && ReturnsResults && (!isDryRun || ReturnsPlan))
            Emit(outcome);
    }

    private void Emit(Outcome outcome)
    {
        try
        {
            Runner.Stream(() => Results(outcome));
        }
        catch (MrException failure)
            when (failure.Id == ErrorId.MrBusy && !isDryRun && Connection == Connection.Of(Store!))
        {
            // That error would ask to make the change again.
            WriteWarning("The change was made, but its result could not be read back. Do not repeat it.");
        }
    }

    private void ReportFailures()
    {
        foreach (var failure in failures.OrderBy(failure => failure.Record.Number))
            Runner.Report(failure.Error);
        if (failures.Count > 0 && plan.Count > 0 && !SkipInvalid)
            WriteWarning("Nothing was written. Correct the errors, or write the rest with -SkipInvalid.");
        failures.Clear();
    }

    /// <summary>Applies the plan in one update. Returns null, with nothing written, if a record has failed.</summary>
    private Outcome? TryWrite()
    {
        UserView? before = null;
        IReadOnlyList<object> values = [];

        void Write(Update update)
        {
            before = update.View;
            values = ApplyPlan(update);

            // Under -WarningAction Stop, this stops the commit.
            Runner.OnPipelineThread(Runner.ShowWarnings);
        }

        try
        {
            var after = Connection.Write(Options, Monitor, Write, commit: !isDryRun);
            return new Outcome(before!, after, values);
        }
        catch (BadRecordsException)
        {
            return null;
        }
    }

    private IReadOnlyList<object> ApplyPlan(Update update)
    {
        update.RequiresConsistency = RequiresConsistency;
        List<object> values = [];
        ApplyEach(update, change => values.Add(change.Apply(update)));
        ApplyEach(update, change => change.Link?.Invoke(update));
        if (failures.Count > 0)
            throw new BadRecordsException();
        return Combine(update, values);
    }

    /// <summary>Applies each change, and moves those that fail from the plan to the failures.</summary>
    private void ApplyEach(Update update, Action<Change> apply)
    {
        var done = 0;
        var total = plan.Count;
        plan.RemoveAll(planned =>
        {
            if (++done % 1000 == 0)
                Monitor.Report($"Change {done:N0} of {total:N0}", (int)(100L * done / total));
            if (update.Try(() => apply(planned.Change)) is not { } failure)
                return false;
            failures.Add((planned.Record, planned.Record.ErrorFor(failure, planned.Change.Target)));
            return true;
        });
    }

    private sealed record PlannedChange(Change Change, PipedRecord Record);

    private sealed class BadRecordsException : Exception;
}

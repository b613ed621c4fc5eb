using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Base;

/// <summary>A cmdlet that acts as some user, once for its command line or once for each piped record.</summary>
public abstract class RecordCommand : StoreCommand
{
    private readonly HashSet<string> headerFaults = [];
    private int count;

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter, ArgumentCompleter(typeof(UserNames))]
    public string? AsUser { get; set; }

    [Parameter, ArgumentCompleter(typeof(RoleNames))]
    public string[]? ActiveRole { get; set; }

    private protected virtual CallOptions Options => new(AsUser, ActiveRole);

    private protected virtual bool RefusesUnknownColumns => false;

    private protected RecordBinder Binder => field ??= new RecordBinder(this, Monitor, RefusesUnknownColumns);

    private protected PipedRecord Current => new(count, InputObject, Binder.Label);

    private protected bool HasBadRecords { get; private set; }

    /// <summary>The parameters hold the record's values. An <see cref="MrException"/> fails this record alone.</summary>
    private protected abstract void OnRecord();

    private protected virtual void OnBadRecord(MrException failure) => Report(Current.ErrorFor(failure));

    private protected sealed override void Process()
    {
        if (MyInvocation.ExpectingInput)
            count++;
        Attempt(() =>
        {
            if ((count == 0 || InputObject is not null) && Binder.Bind(InputObject))
                OnRecord();
        });
    }

    /// <summary>A switch of a Set cmdlet: null when neither the command line nor the record gives it.</summary>
    private protected bool? IfGiven(SwitchParameter value, string name) => Binder.IsGiven(name) ? value.IsPresent : null;

    /// <summary>For a question about users: the active roles are theirs, and the caller's only when they ask about themselves.</summary>
    private protected virtual CallOptions AskingAbout(IEnumerable<string>? users)
    {
        var caller = AsUser?.Trim() ?? Connection.User;
        var isSelf = users?.All(user => user.Trim().Equals(caller, StringComparison.OrdinalIgnoreCase)) ?? AsUser is not null;
        return new(AsUser, isSelf ? ActiveRole : null);
    }

    /// <summary>For a Test cmdlet. Neither a forgotten -User nor a blank cell may be answered with the caller's own, wider rights.</summary>
    private protected CallOptions AskerOfTest(string? user)
    {
        if (user is not null)
            return AskingAbout([user]);
        var asksAboutSelf = InputObject?.BaseObject is null or Statement or DatasetInfo && (AsUser is not null || Connection.User != Actor.OwnerName);
        return asksAboutSelf ? Options : throw Errors.Invalid("The question names no user. Give -User, or fill in the User column.");
    }

    private protected void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (ErrorRecords.Expected(failure) is { } expected)
        {
            HasBadRecords = true;
            if (expected is not HeaderException || headerFaults.Add(expected.Message))
                OnBadRecord(expected);
        }
    }
}

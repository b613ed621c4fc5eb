using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Base;

/// <summary>A cmdlet that reads the store, as it is now or as it was at -At.</summary>
public abstract class ReadCommand : RecordCommand
{
    [Parameter, ArgumentCompleter(typeof(VersionNames))]
    public object? At { get; set; }

    private protected override CallOptions Options => base.Options with { At = Arguments.Moment(At) };

    /// <summary>Streams things by name or wildcard. A name that is not found does not hold back the others.</summary>
    /// <param name="list">Runs off the pipeline thread. It is given null for all names.</param>
    private protected void StreamByName(string[]? names, Func<UserView, NameFilter[]?, IEnumerable<object>> list)
    {
        var filters = Arguments.Filters(names);
        var view = Runner.Run(() => Connection.Read(Options, Monitor));
        try
        {
            Runner.Stream(() => list(view, filters));
        }
        catch (MrException failure) when (failure.Id == ErrorId.MrNotFound && filters is { Length: > 1 })
        {
            foreach (var filter in filters)
                Attempt(() => Runner.Stream(() => list(view, [filter])));
        }
    }

    /// <summary>
    /// The options for a question about users. -ActiveRole names their roles, so it limits the caller only when the
    /// caller is the one asked about.
    /// </summary>
    private protected CallOptions OptionsForQuestionAbout(IEnumerable<string>? users)
    {
        var caller = AsUser?.Trim() ?? Connection.User;
        var isAboutCaller = users is null
            ? AsUser is not null
            : users.All(user => user.Trim().Equals(caller, StringComparison.OrdinalIgnoreCase));
        return new CallOptions(AsUser, isAboutCaller ? ActiveRole : null, Arguments.Moment(At));
    }

    /// <summary>
    /// The options for a Test cmdlet. A forgotten -User or a blank cell is refused, since it would be answered with the
    /// caller's own, wider rights.
    /// </summary>
    private protected CallOptions OptionsForTest(string? user)
    {
        if (user is not null)
            return OptionsForQuestionAbout([user]);
        var couldNameUser = InputObject?.BaseObject is not (null or Statement or DatasetInfo);
        var actsAsOwner = AsUser is null && Connection.User == Actor.OwnerName;
        if (couldNameUser || actsAsOwner)
            throw Errors.Invalid("The question names no user. Give -User, or fill in the User column.");
        return Options;
    }
}

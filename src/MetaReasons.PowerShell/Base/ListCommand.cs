using MetaReasons.Authorization.Views;
using MetaReasons.PowerShell.Binding;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Base;

/// <summary>A Get cmdlet that lists things by name or wildcard. A name that is not found does not hold back the others.</summary>
public abstract class ListCommand : PastCommand
{
    public abstract string[]? Name { get; set; }

    /// <summary>Runs off the pipeline thread.</summary>
    /// <param name="names">Null for all.</param>
    private protected abstract IEnumerable<object> List(UserView view, NameFilter[]? names);

    private protected sealed override void OnRecord()
    {
        var names = Arguments.Filters(Name);
        var view = Run(() => Connection.Read(Options, Monitor));
        try
        {
            Stream(() => List(view, names));
        }
        catch (MrException failure) when (failure.Id == ErrorId.MrNotFound && names is { Length: > 1 })
        {
            foreach (var name in names)
                Attempt(() => Stream(() => List(view, [name])));
        }
    }
}

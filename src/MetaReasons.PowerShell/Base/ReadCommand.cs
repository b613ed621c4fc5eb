using MetaReasons.Authorization.Views;

namespace MetaReasons.PowerShell.Base;

/// <summary>A cmdlet that streams what the acting user may see.</summary>
public abstract class ReadCommand : PastCommand
{
    /// <summary>Runs off the pipeline thread.</summary>
    private protected abstract IEnumerable<object> Read(UserView view);

    private protected override void OnRecord() => Stream(() => Read(Connection.Read(Options, Monitor)));
}

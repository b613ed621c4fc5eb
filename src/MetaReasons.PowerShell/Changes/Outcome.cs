using MetaReasons.Authorization.Views;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Changes;

/// <summary>A committed update, and what its changes returned.</summary>
internal sealed record Outcome(UserView Before, UserView After, IReadOnlyList<object> Values)
{
    /// <summary>The values as exact names. A change may have returned one name or several.</summary>
    public NameFilter[] Names => [.. Values.SelectMany(NamesIn).Select(name => new NameFilter(name))];

    private static string[] NamesIn(object value) => value as string[] ?? [(string)value];
}

using System.Management.Automation;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Sessions;

/// <summary>
/// The runspace's current store. It lives in a global variable, since those are cleared when ForEach-Object -Parallel
/// reuses a runspace, while statics and a module's variables are not.
/// </summary>
internal static class CurrentStore
{
    private const string Variable = "global:MrCurrentStore";

    public static StoreInfo? Find(SessionState session) =>
        CellValue.Unwrap(session.PSVariable.GetValue(Variable)) as StoreInfo;

    public static StoreInfo Require(SessionState session, StoreInfo? given) =>
        (given ?? Find(session)) switch
        {
            null => throw new MrException(
                ErrorId.MrNoStore,
                "No store is connected in this runspace. Run Connect-MrStore or New-MrStore, or give -Store."
            ),
            { IsConnected: false } closed => throw new MrException(
                ErrorId.MrNoStore,
                $"The store {closed} has been disconnected. Run Connect-MrStore."
            ),
            var store => store,
        };

    public static void Set(SessionState session, StoreInfo? store) => session.PSVariable.Set(Variable, store);
}

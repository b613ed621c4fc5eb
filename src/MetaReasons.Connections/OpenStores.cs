using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Connections;

/// <summary>
/// Closes the stores that are still open when the process ends, so that each is left as one whole file.
/// </summary>
internal static class OpenStores
{
    /// <summary>Weak, so that a store which a script has let go of can still be freed.</summary>
    private static readonly ConditionalWeakTable<Store, object?> Known = [];

    /// <summary>Kept alive, or the handlers would be removed. The signal still ends the process.</summary>
    private static readonly List<PosixSignalRegistration> Signals = [];

    static OpenStores()
    {
        AppDomain.CurrentDomain.ProcessExit += (_, _) => CloseAll();
        Signals.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Terminate()));
    }

    /// <summary>Raised on SIGTERM while the stores are still open, so that work on them can be finished.</summary>
    public static event Action? Terminating;

    public static Store Add(Store store)
    {
        if (store.Path is not null)
            Known.Add(store, null);
        return store;
    }

    /// <summary>Closes those whose files have moved, which hold updates that the next connection must find.</summary>
    public static void CloseMoved()
    {
        foreach (var (store, _) in Known.Where(each => !each.Key.Backend.IsInPlace))
            store.Dispose();
    }

    private static void Terminate()
    {
        Terminating?.Invoke();
        CloseAll();
    }

    private static void CloseAll()
    {
        foreach (var (store, _) in Known)
            store.Dispose();
    }
}

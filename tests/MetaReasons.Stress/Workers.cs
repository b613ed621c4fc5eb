using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Features.Administration;

namespace MetaReasons.Stress;

/// <summary>What the child processes do. Each returns its last line of output.</summary>
internal static class Workers
{
    public static readonly string[] Phases = ["import", "materialization", "update", "erasure"];

    /// <summary>Goes on from the writer's last step, and names each phase as it starts.</summary>
    /// <param name="erases">True to erase what each import has replaced.</param>
    public static string Write(string path, int writer, int steps, bool erases = false)
    {
        using var store = Connection.Open(path);
        using var acknowledgements = new Acknowledgements(path);
        for (var step = Ledger.Heads(store.Read(default, new ProgressMonitor()))[writer] + 1; step <= steps; step++)
        {
            Console.WriteLine(Phases[Ledger.Imports(step) ? 0 : 2]);
            Ledger.Step(store, writer, step);
            acknowledgements.Write(writer, step);
            if (!Ledger.Imports(step))
                continue;
            Console.WriteLine(Phases[1]);
            store.Materialize(default, null, force: false, new ProgressMonitor());
            if (!erases)
                continue;
            Console.WriteLine(Phases[3]);
            Ledger.EraseReplaced(store, writer);
            acknowledgements.ErasedAt = step;
        }
        return "done";
    }

    /// <summary>Checks the store until every writer has finished, and returns how many states it saw.</summary>
    public static string Read(string path, int steps)
    {
        using var store = Connection.Open(path, readOnly: true);
        using var acknowledgements = new Acknowledgements(path);
        Ledger.Check(store, acknowledgements.Read());
        Console.WriteLine("ready");
        var states = 0;
        for (var seen = 0; seen < steps * Ledger.Writers; Thread.Sleep(5))
        {
            var acknowledged = acknowledgements.Read();
            var latest = store.LatestUpdate - 1;
            Ledger.Require(
                latest >= acknowledged.Sum(),
                $"A reader saw {latest} steps after {acknowledged.Sum()} were acknowledged."
            );
            if (latest > seen)
                (seen, states) = (Ledger.Check(store, acknowledgements.Read()).Sum(), states + 1);
        }
        return $"{states}";
    }

    /// <summary>Tries one write.</summary>
    public static string Touch(string path)
    {
        try
        {
            using var store = Connection.Open(path);
            store.Write(default, new ProgressMonitor(), update => update.Users.New(new UserInput("touched")));
            return "written";
        }
        catch (MrException error)
        {
            return $"{error.Id}: {error.Message}";
        }
    }
}

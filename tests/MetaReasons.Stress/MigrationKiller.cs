using MetaReasons.Connections;
using MetaReasons.Engine;

namespace MetaReasons.Stress;

/// <summary>Kills a process that migrates copies of a store of format 1, and checks the copy that it was at.</summary>
internal static class MigrationKiller
{
    private const string Phase = "migration";

    public static string Run(string oldStore, int rounds)
    {
        var random = new Random(rounds);
        var migrated = 0;
        for (var round = 0; round < rounds; round++)
        {
            var folder = Directory.CreateTempSubdirectory("mr-migration");
            try
            {
                Killer.KillDuring(Phase, ["migrate", oldStore, folder.FullName], random);
                var last = folder.GetFiles("*.mrdb").MaxBy(file => file.Name, StringComparer.Ordinal)!;
                migrated += Check(last.FullName, oldStore) ? 1 : 0;
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }
        return $"{rounds} kills during a migration lost nothing: {migrated} left format 2, and the others format 1.";
    }

    /// <summary>What the child process does, until it is killed.</summary>
    public static string Migrate(string oldStore, string folder)
    {
        for (var number = 0; ; number++)
        {
            var path = Path.Combine(folder, $"{number:D6}.mrdb");
            File.Copy(oldStore, $"{path}.part");
            File.Move($"{path}.part", path);
            Console.WriteLine(Phase);
            Connection.Open(path).Dispose();
            Console.WriteLine("done");
        }
    }

    /// <summary>Returns true if the killed process had committed the migration.</summary>
    private static bool Check(string path, string oldStore)
    {
        var original = $"{path}.original";
        File.Copy(oldStore, original);
        var expected = Read(original, readOnly: true).Answers;

        var left = Read(path, readOnly: true);
        Ledger.Require(left.Answers.SequenceEqual(expected), "The kill changed an answer.");
        var finished = Read(path, readOnly: false);
        Ledger.Require(finished.Format == 2 && finished.Answers.SequenceEqual(expected), "The next migration failed.");
        var backup = Read($"{path}.format-1.bak", readOnly: true);
        Ledger.Require(backup.Format == 1 && backup.Answers.SequenceEqual(expected), "The backup is not whole.");
        return left.Format == 2;
    }

    private static (int Format, string[] Answers) Read(string path, bool readOnly)
    {
        using var store = Connection.Open(path, readOnly);
        store.Verify(new ProgressMonitor());
        return (store.FormatVersion, Answers.ToAll(store));
    }
}

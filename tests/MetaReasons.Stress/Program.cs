using System.Globalization;

namespace MetaReasons.Stress;

internal static class Program
{
    private static void Main(string[] args) =>
        Console.WriteLine(
            args switch
            {
                ["kill", var rounds] => Killer.Run(Number(rounds)),
                ["kill-migration", var store, var rounds] => MigrationKiller.Run(store, Number(rounds)),
                ["flip", var store, var flips] => BitFlipper.Run(store, Number(flips)),
                ["crowd", var steps] => Crowd.Run(Number(steps)),
                ["failover", var rounds] => Failover.Run(Number(rounds)),
                ["serve", var database] => FailoverWorkers.Serve(database),
                ["move-grant", var database, var user] => FailoverWorkers.Write(database, user),
                ["write", var path, var writer, var steps] => Workers.Write(path, Number(writer), Number(steps)),
                ["erase", var path] => Workers.Write(path, writer: 0, steps: int.MaxValue, erases: true),
                ["migrate", var store, var folder] => MigrationKiller.Migrate(store, folder),
                ["read", var path, var steps] => Workers.Read(path, Number(steps)),
                ["touch", var path] => Workers.Touch(path),
                _ => throw new ArgumentException(
                    "Give 'kill <rounds>', 'kill-migration <store> <rounds>', 'flip <store> <flips>', 'crowd <updates>' or 'failover <rounds>'."
                ),
            }
        );

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}

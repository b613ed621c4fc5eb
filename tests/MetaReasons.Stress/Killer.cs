using System.Diagnostics;
using MetaReasons.Connections;

namespace MetaReasons.Stress;

/// <summary>Kills a writer again and again, aiming at each phase in turn, and checks what it left.</summary>
internal static class Killer
{
    private const int RoundsPerStore = 20;

    public static string Run(int rounds)
    {
        var random = new Random(rounds);
        var kills = Workers.Phases.ToDictionary(phase => phase, _ => 0);
        var steps = 0;
        foreach (var batch in Enumerable.Range(0, rounds).Chunk(RoundsPerStore))
        {
            using var scratch = new Scratch();
            foreach (var round in batch)
            {
                // With no connection left, the next one recovers the log. One that stays has to catch up instead.
                using var survivor = round % 2 == 0 ? null : Connection.Open(scratch.Path);
                if (survivor is not null)
                    Ledger.Check(survivor, scratch.Acknowledgements.Read());
                kills[KillDuring(Workers.Phases[round / 2 % Workers.Phases.Length], ["erase", scratch.Path], random)]++;
                if (survivor is not null)
                    Ledger.Check(survivor, scratch.Acknowledgements.Read());
                scratch.Check();
                scratch.CheckErasures();
            }
            steps += scratch.Acknowledgements.Read().Sum();
        }
        Ledger.Require(steps > 0, "No update was acknowledged.");
        return $"{rounds} kills ({string.Join(", ", kills.Select(each => $"{each.Value} during {each.Key}"))}) lost none of {steps} updates.";
    }

    /// <summary>
    /// Times the phase once it is compiled, and kills within that time of its next start. Returns the phase that was
    /// hit.
    /// </summary>
    public static string KillDuring(string phase, string[] work, Random random)
    {
        using var writer = new Child(work);
        var length = TimeSpan.Zero;
        var clock = new Stopwatch();
        for (var starts = 0; starts < 3; )
        {
            var line = writer.ReadLine();
            if (clock.IsRunning)
                length = clock.Elapsed;
            clock.Reset();
            if (line != phase)
                continue;
            starts++;
            clock.Start();
        }
        Thread.Sleep(length * random.NextDouble());
        return writer.Kill() ?? phase;
    }
}

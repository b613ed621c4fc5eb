using System.Globalization;

namespace MetaReasons.Stress;

/// <summary>Four writing and eight reading processes on one file.</summary>
internal static class Crowd
{
    private const int Readers = 8;

    public static string Run(int steps)
    {
        using var scratch = new Scratch();
        List<Child> readers = [],
            writers = [];
        try
        {
            readers.AddRange(Enumerable.Range(0, Readers).Select(_ => new Child(["read", scratch.Path, $"{steps}"])));
            readers.ForEach(reader => reader.ReadLine());
            writers.AddRange(
                Enumerable
                    .Range(0, Ledger.Writers)
                    .Select(writer => new Child(["write", scratch.Path, $"{writer}", $"{steps}"]))
            );
            writers.ForEach(writer => writer.Finish());
            var states = readers.Sum(reader => int.Parse(reader.Finish(), CultureInfo.InvariantCulture));
            Ledger.Require(states > Readers, "The readers saw only the last state.");
            Ledger.Require(Array.TrueForAll(scratch.Check(), head => head == steps), "Steps are missing.");
            return $"{Ledger.Writers} writers made {Ledger.Writers * steps} updates, and {Readers} readers checked {states} states.";
        }
        finally
        {
            foreach (var child in readers.Concat(writers))
                child.Dispose();
        }
    }
}

namespace MetaReasons.Benchmarks;

internal static class Tableaux
{
    public static object Conformance(string folder) =>
        ConformanceCase
            .Approved(folder)
            .ConvertAll(each =>
            {
                (string Outcome, string Reason) result = default;
                var seconds = Clock.Seconds(() => result = each.Run(TimeSpan.FromSeconds(10)));
                Console.Error.Write(
                    result.Outcome == ConformanceCase.Right
                        ? ""
                        : $"{each.Id} ({each.Kind}): {result.Outcome} {result.Reason}\n"
                );
                return new
                {
                    each.Id,
                    each.Kind,
                    result.Outcome,
                    Seconds = seconds,
                };
            });

    public static object Classification(string copy, string[] files)
    {
        Subsumptions.WriteForKonclude(files, copy);
        List<(string, string)> ours = [],
            theirs = [];
        var rounds = Enumerable
            .Range(0, 5)
            .Select(_ =>
                (
                    Ours: Clock.Seconds(() => ours = Subsumptions.Ours(files)),
                    Theirs: Clock.Seconds(() => theirs = Subsumptions.OfKonclude(copy))
                )
            )
            .ToList();
        return new
        {
            Seconds = Clock.Median(rounds.Select(round => round.Ours)),
            Konclude = Clock.Median(rounds.Select(round => round.Theirs)),
            Pairs = ours.Count,
            Same = ours.SequenceEqual(theirs),
        };
    }
}

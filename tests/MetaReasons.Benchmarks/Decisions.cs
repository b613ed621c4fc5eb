using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Features.Decisions;

namespace MetaReasons.Benchmarks;

/// <summary>
/// Times whether a user may read a dataset, for each line of a file. Every decision starts from the connection.
/// </summary>
internal static class Decisions
{
    public static object Measure(string store, string file)
    {
        using var connection = Connection.Open(store, readOnly: true);
        var monitor = new ProgressMonitor();
        var questions = File.ReadLines(file).Select(line => line.Split('\t')).ToList();
        var answers = new char[questions.Count];

        void AskAll()
        {
            for (var i = 0; i < answers.Length; i++)
                answers[i] = connection
                    .Read(default, monitor)
                    .Decisions.Test(
                        questions[i][0],
                        new AccessQuestion { Right = Right.Read, Dataset = questions[i][1] }
                    )
                    ? '1'
                    : '0';
        }

        var first = Clock.Seconds(AskAll);
        Clock.WarmUp(AskAll);
        var later = Clock.Median(Enumerable.Range(0, 21).Select(_ => Clock.Seconds(AskAll)));
        return new
        {
            First = first / answers.Length,
            Seconds = later / answers.Length,
            Answers = new string(answers),
        };
    }
}

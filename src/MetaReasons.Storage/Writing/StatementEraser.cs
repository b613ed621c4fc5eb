using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.Storage.Layout;

namespace MetaReasons.Storage.Writing;

/// <summary>Takes statements out of every change of a dataset, and corrects the summaries of its states.</summary>
internal sealed class StatementEraser(HistoryDraft draft, int dataset, Graph erased)
{
    private readonly ContentRecords contents = draft.Records.Contents;

    /// <summary>How many of the remaining statements each assertor has, in the state reached so far.</summary>
    private readonly Dictionary<Assertor, long> sizes = [];

    /// <summary>Under how many assertors each erased statement is held in that state.</summary>
    private readonly Dictionary<Triple, int> held = [];

    public void Erase() =>
        draft.Revise(update =>
            update with
            {
                Contents = Array.ConvertAll(update.Contents, each => each.Dataset == dataset ? Revise(each) : each),
            }
        );

    private ContentRevision Revise(ContentRevision revision)
    {
        var runs = contents.Runs(revision).Select(Filter).ToList();
        if (held.Count == 0 && runs.Sum(run => (long)run.Pairs.Count) == revision.Size)
            return revision;

        var old = contents.Summary(revision);
        var summary = new ContentSummary(
            Math.Max(0, old.Count - held.Count),
            [.. old.Assertors.Where(by => sizes.GetValueOrDefault(by) > 0)]
        );
        return draft.Add(dataset, summary, runs);
    }

    private Run Filter(Run run)
    {
        var sign = run.IsAdded ? 1 : -1;
        var all = run.ToGraph();
        foreach (var statement in all.Intersect(erased).All())
        {
            var assertors = held.GetValueOrDefault(statement) + sign;
            if (assertors > 0)
                held[statement] = assertors;
            else
                held.Remove(statement);
        }

        var kept = all.Except(erased)[run.Predicate].BySubject;
        sizes[run.By] = sizes.GetValueOrDefault(run.By) + (sign * kept.Length);
        return run with { Pairs = kept };
    }
}

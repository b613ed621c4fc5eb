namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>A path followed from its subject, or back from its object, only as far as has been needed.</summary>
internal sealed record PathWalk(int Subject, int Object, bool Forward, IEnumerator<int> Ends)
{
    private readonly Dictionary<int, int> reached = [];

    public int CountPathsTo(int end, bool atMostOne)
    {
        while (!(atMostOne && reached.ContainsKey(end)) && Ends.MoveNext())
            reached[Ends.Current] = reached.GetValueOrDefault(Ends.Current) + 1;
        return reached.GetValueOrDefault(end);
    }
}

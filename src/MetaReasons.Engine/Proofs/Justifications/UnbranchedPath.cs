using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs.Justifications;

/// <summary>
/// Statements that form a path between two resources, through resources that occur nowhere else. One closure can show
/// that all of them are needed. Take any one away, and rename what is left of the path to the end it hangs on: that
/// gives a part of <see cref="Cut"/>, whichever was taken. Renaming resources loses no conclusion, so what does not
/// follow with the cut in the path's place does not follow without any one link.
/// </summary>
internal sealed record UnbranchedPath(List<Triple> Links, int Start, int End)
{
    public IEnumerable<Triple> Cut =>
        from p in Links.Select(link => link.P).Distinct()
        from end in (int[])[Start, End]
        select new Triple(end, p, end);

    /// <param name="occursElsewhere">Whether a term is in the goal, or in a statement other than these.</param>
    public static IEnumerable<UnbranchedPath> In(
        IReadOnlyCollection<Triple> statements,
        TermSource terms,
        Func<int, bool> occursElsewhere
    )
    {
        var touching = statements
            .SelectMany(each => each.Terms(), (each, term) => (each, term))
            .ToLookup(use => use.term, use => use.each);
        HashSet<Triple> taken = [];
        foreach (var link in statements.Where(link => IsLink(link) && taken.Add(link)))
        {
            List<Triple> links = [link];
            yield return new UnbranchedPath(links, Follow(link.S, links), Follow(link.O, links));
        }

        bool IsResource(int term) => !Vocabulary.IsBuiltIn(term) && !terms.IsLiteral(term);

        bool IsLink(Triple statement) =>
            IsResource(statement.S) && IsResource(statement.O) && statement.S != statement.O;

        bool IsInner(int term) =>
            touching[term].Count() == 2
            && touching[term].All(each => IsLink(each) && each.P != term)
            && !occursElsewhere(term);

        int Follow(int at, List<Triple> links)
        {
            while (IsInner(at))
            {
                var next = touching[at].FirstOrDefault(taken.Add);
                if (next == default)
                    break;
                links.Add(next);
                at = next.S == at ? next.O : next.S;
            }
            return at;
        }
    }
}

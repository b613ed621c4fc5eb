namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>
/// Carries an "only" along single edges, whatever chains imply its role. The ways on are worked out when an edge asks
/// for them, so a label holds one formula however many chains there are.
/// </summary>
internal sealed class RolePaths(Formulas formulas, RoleBox roles)
{
    private readonly Dictionary<Formula, Branches> branches = [];
    private readonly Dictionary<int, int[]> firstSteps = [];

    /// <summary>What an "only" at the start of an edge implies at its end.</summary>
    public Formula[] Across(Formula all, int edge)
    {
        if (roles.IsSimple(all.Role))
            return roles.IsSub(edge, all.Role) ? all.Parts : [];
        if (!all.Crossings.TryGetValue(edge, out var implied))
            all.Crossings[edge] = implied = Cross(all, edge);
        return implied;
    }

    /// <summary>Every path along which the role holds starts with an edge of one of these roles.</summary>
    public int[] FirstSteps(int role)
    {
        if (firstSteps.TryGetValue(role, out var known))
            return known;
        List<int> found = [role];
        HashSet<int> seen = [role];
        for (var i = 0; i < found.Count; i++)
            found.AddRange(roles.ChainsImplying(found[i]).Select(chain => chain.Links[0]).Where(seen.Add));
        return firstSteps[role] = [.. found];
    }

    private Formula[] Cross(Formula all, int edge)
    {
        List<Formula> implied = [];
        HashSet<Formula> seen = [];
        Stack<Formula> open = new([all]);
        while (open.TryPop(out var next))
        {
            if (!seen.Add(next) || !Array.Exists(FirstSteps(next.Role), first => roles.IsSub(edge, first)))
                continue;
            var (reached, others) = BranchesOf(next);
            if (roles.IsSub(edge, next.Role))
                implied.Add(reached);
            others.ForEach(open.Push);
        }
        return [.. implied.Distinct()];
    }

    private Branches BranchesOf(Formula all)
    {
        if (!branches.TryGetValue(all, out var known))
            branches[all] = known = roles.IsSimple(all.Role) ? new(all.Filler, []) : SpellOut(all);
        return known;
    }

    private Branches SpellOut(Formula all)
    {
        var byShape = roles.ChainsImplying(all.Role).ToLookup(chain => roles.ShapeOf(chain, all.Role));
        var reached = all.Filler;
        if (byShape.Contains(ChainShape.Transitivity) || byShape.Contains(ChainShape.StartsWithRole))
        {
            // A path may go on from where the role has led, so a new atom marks that place.
            reached = formulas.FreshAtom();
            reached.Unfolding.Add(all.Filler);
            if (byShape.Contains(ChainShape.Transitivity))
                reached.Unfolding.Add(all);
            reached.Unfolding.AddRange(
                byShape[ChainShape.StartsWithRole].Select(chain => Along(chain.Links[1..], reached))
            );
        }

        // A subrole's own "only" looks after the roles below it.
        var subs = byShape[ChainShape.OfSubRole].Select(chain => chain.Super).Distinct().ToList();
        var highest = subs.Where(sub => !subs.Exists(other => roles.IsSub(sub, other) && !roles.IsSub(other, sub)));
        return new Branches(
            reached,
            [
                .. highest.Select(sub => formulas.All(sub, reached)),
                .. byShape[ChainShape.EndsWithRole].Select(chain => Along(chain.Links[..^1], all)),
                .. byShape[ChainShape.Plain].Select(chain => Along(chain.Links, reached)),
            ]
        );
    }

    private Formula Along(int[] links, Formula end) =>
        links.Reverse().Aggregate(end, (rest, link) => formulas.All(link, rest));

    /// <param name="Reached">What holds at the end of an edge of the role itself.</param>
    /// <param name="Others">Each further "only" that the chains imply at the same node.</param>
    private sealed record Branches(Formula Reached, List<Formula> Others);
}

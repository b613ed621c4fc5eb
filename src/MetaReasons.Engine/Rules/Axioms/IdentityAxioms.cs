using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>An axiom that concludes owl:sameAs.</summary>
internal abstract record Identification : Axiom
{
    /// <summary>Makes each term the same as one resource among them. Literals alone are left as they are.</summary>
    protected static void Equate(Facts facts, List<int> terms)
    {
        if (terms.Count < 2)
            return;
        var resource = terms.Find(term => !facts.Terms.IsLiteral(term));
        if (resource == Vocabulary.None)
            return;
        var sameAs = facts[Owl.SameAs];
        foreach (var term in terms)
        {
            if (term != resource)
                sameAs.Add(resource, term);
        }
    }

    protected static List<int> SubjectsByValue(Facts facts, int p, int o)
    {
        List<int> subjects = [];
        foreach (var form in facts.Literals.Twins(o) is { IsEmpty: false } twins ? twins : [o])
        {
            foreach (var s in facts[p].Subjects(form))
                subjects.Add(s);
        }
        return subjects;
    }
}

/// <summary>
/// cls-maxqc3: x a Owner, x P y, x P z, y a Counted, z a Counted → y sameAs z. Counting owl:Thing it is cls-maxc2 and
/// cls-maxqc4, and with no owner either, prp-fp.
/// </summary>
internal sealed record AtMostOne(int P, int Owner = Vocabulary.None, int Counted = Owl.Thing) : Identification
{
    public override int[] Properties => [P];

    public override int[] Classes
    {
        get
        {
            if (Owner == Vocabulary.None)
                return [];
            return Counted == Owl.Thing || Counted == Owner ? [Owner] : [Owner, Counted];
        }
    }

    public override void OnFacts(Facts facts, int p, Relation added) =>
        Identify(facts, SortedPairs.Firsts(added.BySubject));

    public override void OnMembers(Facts facts, int c, List<int> added)
    {
        if (c == Owner)
            Identify(facts, added);
        if (c == Counted)
            Identify(facts, [.. added.SelectMany(y => facts[P].Subjects(y).ToList()).Distinct()]);
    }

    /// <summary>Fills <paramref name="values"/> with those of <paramref name="x"/> that the axiom counts.</summary>
    public void Collect(Facts facts, int x, List<int> values)
    {
        values.Clear();
        if (Owner != Vocabulary.None && !facts.Types.Contains(x, Owner))
            return;
        foreach (var y in facts[P].Objects(x))
        {
            if (Counted == Owl.Thing || facts.Types.Contains(y, Counted))
                values.Add(y);
        }
    }

    private void Identify(Facts facts, List<int> subjects)
    {
        List<int> values = [];
        foreach (var x in subjects)
        {
            Collect(facts, x, values);
            Equate(facts, values);
        }
    }
}

/// <summary>An axiom under which terms that share values are the same.</summary>
internal abstract record Sharing : Identification
{
    protected static void Identify(Facts facts, List<int> terms)
    {
        Equate(facts, terms);
        if (terms.Count > 1 && facts.Literals.TwoDifferent(terms) is var (left, right))
            facts.EquatedLiterals.Add(Pair.Of(left, right));
    }
}

/// <summary>prp-ifp: x P z, y P z → x sameAs y.</summary>
internal sealed record InverseFunctional(int P) : Sharing
{
    public override int[] Properties => [P];

    public override void OnFacts(Facts facts, int p, Relation added)
    {
        foreach (var z in SortedPairs.Firsts(added.ByObject))
            Identify(facts, SubjectsByValue(facts, P, z));
    }
}

/// <summary>prp-key: x a Class, y a Class, x and y share a value of each of Parts → x sameAs y.</summary>
internal sealed record Key(int Class, RdfList Parts) : Sharing
{
    public override int[] Properties => [.. Parts.Items.Distinct()];

    public override int[] Classes => [Class];

    public override void Start(Facts facts) => OnMembers(facts, Class, facts.Types.Subjects(Class).ToList());

    public override void OnFacts(Facts facts, int p, Relation added) =>
        OnMembers(facts, Class, SortedPairs.Firsts(added.BySubject).FindAll(x => facts.Types.Contains(x, Class)));

    /// <summary>Splits the candidates by the values of one part after another, so that no two are compared.</summary>
    public override void OnMembers(Facts facts, int c, List<int> added)
    {
        Stack<(int Cell, List<int> Agreeing)> open = [];
        foreach (var p in Parts.Cells[0].Items)
        {
            foreach (var values in ByValue(facts, p, added))
            {
                var subjects = SubjectsByValue(facts, p, values.Key).Distinct();
                open.Push((0, [.. subjects.Where(x => facts.Types.Contains(x, Class)).Order()]));
            }
        }
        HashSet<string> seen = [];
        while (open.TryPop(out var group))
        {
            facts.Monitor.ThrowIfCancelled();
            if (group.Agreeing.Count < 2 || !seen.Add($"{group.Cell} {string.Join(' ', group.Agreeing)}"))
                continue;
            if (Parts.Cells[group.Cell].IsLast)
                Identify(facts, group.Agreeing);
            foreach (var next in Parts.Cells[group.Cell].Next)
            {
                foreach (var agreeing in Parts.Cells[next].Items.SelectMany(p => ByValue(facts, p, group.Agreeing)))
                    open.Push((next, [.. agreeing.Distinct()]));
            }
        }
    }

    private static IEnumerable<IGrouping<int, int>> ByValue(Facts facts, int p, List<int> subjects) =>
        from x in subjects
        from value in facts[p].Objects(x).ToList()
        group x by facts.Literals.Canonical(value);
}

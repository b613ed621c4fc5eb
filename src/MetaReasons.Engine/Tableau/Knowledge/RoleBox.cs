using MetaReasons.Engine.Ontology;

namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>
/// The properties and what is said of them. A role is twice a property's number, and one more for its inverse.
/// </summary>
internal sealed class RoleBox(Formulas formulas)
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly List<Entry> entries = [];
    private readonly List<(int[] Links, int Super)> chains = [];
    private readonly List<(int, int)> disjoint = [];

    public bool HasDisjoint => disjoint.Count > 0;

    public static int Inverse(int role) => role ^ 1;

    public int Of(string iri)
    {
        if (!numbers.TryGetValue(iri, out var role))
        {
            numbers[iri] = role = entries.Count;
            entries.AddRange(new Entry(iri, formulas.NextHash()), new Entry(iri, formulas.NextHash()));
        }
        return role;
    }

    public bool Has(string iri) => numbers.ContainsKey(iri);

    public UInt128 Hash(int role) => entries[role].Hash;

    /// <summary>
    /// Records that a role, or a chain of roles, implies another. Every inclusion must be added before the first
    /// question about them.
    /// </summary>
    public void Include(int[] links, int super)
    {
        if (links is [var sub])
        {
            entries[sub].Told.Add(super);
            entries[Inverse(sub)].Told.Add(Inverse(super));
        }
        else
        {
            chains.AddRange((links, super), ([.. links.Reverse().Select(Inverse)], Inverse(super)));
        }
    }

    /// <summary>Records that two roles are disjoint.</summary>
    public void Separate(int r, int s) =>
        disjoint.AddRange((r, s), (s, r), (Inverse(r), Inverse(s)), (Inverse(s), Inverse(r)));

    public bool IsSub(int sub, int super)
    {
        if (sub == super)
            return true;
        var isSuper = entries[sub].IsSuper ?? MarkSupers(sub);
        return super < isSuper.Length && isSuper[super];
    }

    public bool AreDisjoint(int r, int s) => disjoint.Exists(pair => IsSub(r, pair.Item1) && IsSub(s, pair.Item2));

    /// <summary>True if no chain implies the role, so that it holds along single edges only.</summary>
    public bool IsSimple(int role) => ChainsImplying(role).Count == 0;

    /// <summary>True if it can hold of a node that has no edge of it.</summary>
    public bool HasChains(int role) => ChainsImplying(role).Exists(chain => !IsTransitivity(chain));

    public void AddDomain(int role, Formula domain) => entries[role].Domains.Add(domain);

    /// <summary>What holds wherever an edge of the role starts.</summary>
    public Formula[] Domains(int role) =>
        entries[role].AllDomains ??= [.. Supers(role).SelectMany(super => entries[super].Domains).Distinct()];

    /// <summary>
    /// Drops the chains that define a property through itself, which makes reasoning undecidable, and returns them.
    /// </summary>
    public List<OwlAxiom.SubPropertyOf> DropIrregular(Deadline deadline)
    {
        var open = Enumerable
            .Range(0, entries.Count)
            .Where(role => !IsSimple(role))
            .ToDictionary(role => role, role => Needs(role).ToList());
        // Take away the roles that need no open one, until only those on or above a cycle are left.
        List<int> Settled() => [.. open.Where(each => !each.Value.Exists(open.ContainsKey)).Select(each => each.Key)];
        while (Settled() is { Count: > 0 } settled)
        {
            deadline.Tick();
            settled.ForEach(role => open.Remove(role));
        }
        var irregular = chains.FindAll(chain =>
            (open.ContainsKey(chain.Super) || open.ContainsKey(Inverse(chain.Super))) && !IsTransitivity(chain)
        );
        chains.RemoveAll(irregular.Contains);
        entries.ForEach(entry => entry.Chains = null);
        PropertyExpression Property(int role) => new(entries[role].Iri, IsInverse: (role & 1) == 1);
        return
        [
            .. irregular.Select(chain => new OwlAxiom.SubPropertyOf(
                [.. chain.Links.Select(Property)],
                Property(chain.Super)
            )),
        ];
    }

    /// <summary>The roles for which <see cref="RolePaths"/> makes a further "only".</summary>
    private IEnumerable<int> Needs(int role) =>
        ChainsImplying(role)
            .SelectMany(chain =>
                ShapeOf(chain, role) switch
                {
                    ChainShape.OfSubRole => [chain.Super],
                    ChainShape.Transitivity => [],
                    ChainShape.StartsWithRole => chain.Links[1..],
                    ChainShape.EndsWithRole => chain.Links[..^1],
                    _ => chain.Links,
                }
            );

    public ChainShape ShapeOf((int[] Links, int Super) chain, int role)
    {
        if (!IsSub(role, chain.Super))
            return ChainShape.OfSubRole;
        if (IsTransitivity(chain))
            return ChainShape.Transitivity;
        if (AreSame(chain.Links[0], role))
            return ChainShape.StartsWithRole;
        return AreSame(chain.Links[^1], role) ? ChainShape.EndsWithRole : ChainShape.Plain;
    }

    public List<(int[] Links, int Super)> ChainsImplying(int role) =>
        entries[role].Chains ??= chains.FindAll(chain => IsSub(chain.Super, role));

    private bool IsTransitivity((int[] Links, int Super) chain) =>
        chain.Links is [var first, var second] && AreSame(first, chain.Super) && AreSame(second, chain.Super);

    private bool AreSame(int r, int s) => IsSub(r, s) && IsSub(s, r);

    private bool[] MarkSupers(int role)
    {
        var isSuper = new bool[Supers(role).Max() + 1];
        foreach (var super in Supers(role))
            isSuper[super] = true;
        return entries[role].IsSuper = isSuper;
    }

    private HashSet<int> Supers(int role)
    {
        if (entries[role].Supers is { } known)
            return known;
        HashSet<int> supers = [];
        Stack<int> open = new([role]);
        while (open.TryPop(out var next))
        {
            if (supers.Add(next))
                entries[next].Told.ForEach(open.Push);
        }
        return entries[role].Supers = supers;
    }

    private sealed record Entry(string Iri, UInt128 Hash)
    {
        /// <summary>The roles that an axiom puts directly above this one.</summary>
        public List<int> Told { get; } = [];

        public List<Formula> Domains { get; } = [];

        public HashSet<int>? Supers { get; set; }

        public bool[]? IsSuper { get; set; }

        public List<(int[] Links, int Super)>? Chains { get; set; }

        public Formula[]? AllDomains { get; set; }
    }
}

namespace MetaReasons.Engine.Tableau;

/// <summary>The named classes, or the properties, in the order of inclusion.</summary>
/// <param name="supers">For each satisfiable name, all that include it, itself too.</param>
/// <param name="ofEverything">Those that include a name of which nothing is said.</param>
internal sealed class Taxonomy(
    Dictionary<string, HashSet<string>> supers,
    IReadOnlySet<string> unsatisfiable,
    HashSet<string> ofEverything
)
{
    private ILookup<string, string> Subs =>
        field ??= supers
            .SelectMany(each => each.Value, (each, super) => (Sub: each.Key, Super: super))
            .ToLookup(each => each.Super, each => each.Sub);

    public IReadOnlySet<string> Unsatisfiable => unsatisfiable;

    public Position Bottom => new(supers.Keys.ToHashSet(), unsatisfiable, new HashSet<string>(), IsSatisfiable: false);

    /// <summary>The taxonomy with some more names, of which the axioms say nothing.</summary>
    public Taxonomy Including(IEnumerable<string> names)
    {
        var all = new Dictionary<string, HashSet<string>>(supers);
        foreach (var name in names.Where(name => !unsatisfiable.Contains(name) && !supers.ContainsKey(name)))
            all[name] = [name, .. ofEverything];
        return new Taxonomy(all, unsatisfiable, ofEverything);
    }

    /// <summary>The satisfiable names that it includes, itself too.</summary>
    public IEnumerable<string> AtOrBelow(string iri) => Subs[iri];

    public Position Of(string iri) =>
        unsatisfiable.Contains(iri) ? Bottom : Between(SupersOf(iri), [iri, .. Subs[iri]]);

    /// <summary>
    /// The position of what lies below all of <paramref name="above"/>, and above each name of which
    /// <paramref name="includes"/> holds.
    /// </summary>
    public Position Place(HashSet<string> above, Func<string, bool> includes)
    {
        HashSet<string> below = [];
        var candidates = supers.Where(each => each.Value.IsSupersetOf(above)).OrderBy(each => each.Value.Count);
        foreach (var (name, itsSupers) in candidates)
        {
            if (itsSupers.Overlaps(below) || includes(name))
                below.Add(name);
        }
        return Between(above, below);
    }

    /// <summary>The names that have none of the others strictly below them.</summary>
    public IEnumerable<string> Lowest(IEnumerable<string> among)
    {
        List<string> names = [.. among];
        return names.Except(names.SelectMany(StrictSupers));
    }

    /// <summary>The names that have none of the others strictly above them.</summary>
    public IEnumerable<string> Highest(IEnumerable<string> among)
    {
        HashSet<string> names = [.. among];
        return names.Where(name => !StrictSupers(name).Any(names.Contains));
    }

    private static Position Between(HashSet<string> above, HashSet<string> below) =>
        new(
            above.Except(below).ToHashSet(),
            above.Intersect(below).ToHashSet(),
            below.Except(above).ToHashSet(),
            IsSatisfiable: true
        );

    /// <summary>A satisfiable name and all that include it.</summary>
    public HashSet<string> SupersOf(string iri) => supers.GetValueOrDefault(iri) ?? [iri];

    private IEnumerable<string> StrictSupers(string iri) =>
        unsatisfiable.Contains(iri) ? supers.Keys : SupersOf(iri).Where(super => !SupersOf(super).Contains(iri));
}

namespace MetaReasons.Engine.Ontology.Models;

/// <summary>
/// The axioms of a schema that are not <see cref="Locality">local</see> for the names that the instance data uses. What
/// follows about those names, follows from the module and the data alone.
/// </summary>
internal sealed class LocalityModule
{
    private readonly HashSet<string> signature = [];
    private readonly ILookup<string, OwlAxiom> axiomsByName;
    private readonly DataNames data;

    /// <param name="given">Further names that may have members.</param>
    public LocalityModule(IReadOnlyList<OwlAxiom> axioms, IEnumerable<string> given, ProgressMonitor monitor)
    {
        data = new DataNames(axioms);
        var byBox = axioms.ToLookup(Mentions.IsAboutIndividuals);
        axiomsByName = byBox[false]
            .SelectMany(axiom => new Mentions(axiom).Names.Distinct(), (axiom, name) => (axiom, name))
            .ToLookup(each => each.name, each => each.axiom);
        HashSet<string> names =
        [
            .. Locality.Universal,
            .. given,
            .. byBox[true].SelectMany(axiom => new Mentions(axiom).Names),
        ];
        Axioms = Grow(names, byBox[false], monitor);
        signature = names;
    }

    /// <summary>The schema axioms that the data needs, with the declarations of what either names.</summary>
    public HashSet<OwlAxiom> Axioms { get; } = [];

    public static HashSet<OwlAxiom> Of(IReadOnlyList<OwlAxiom> axioms, ProgressMonitor monitor) =>
        new LocalityModule(axioms, [], monitor).Axioms;

    /// <summary>The further axioms that the module needs for some more names.</summary>
    public HashSet<OwlAxiom> Extension(IEnumerable<string> names, ProgressMonitor monitor)
    {
        HashSet<string> more = [.. names.Where(name => !signature.Contains(name))];
        return Grow(more, more.SelectMany(name => axiomsByName[name]), monitor);
    }

    private HashSet<OwlAxiom> Grow(HashSet<string> more, IEnumerable<OwlAxiom> candidates, ProgressMonitor monitor)
    {
        var locality = new Locality(name => signature.Contains(name) || more.Contains(name), data);
        var pending = new Queue<OwlAxiom>(candidates);
        HashSet<OwlAxiom> found = [];
        while (pending.TryDequeue(out var axiom))
        {
            monitor.ThrowIfCancelled();
            if (Axioms.Contains(axiom) || locality.IsLocal(axiom) || !found.Add(axiom))
                continue;
            var newNames = new Mentions(axiom).Names.Where(name => !signature.Contains(name) && more.Add(name));
            foreach (var affected in newNames.SelectMany(name => axiomsByName[name]))
                pending.Enqueue(affected);
        }
        return found;
    }
}

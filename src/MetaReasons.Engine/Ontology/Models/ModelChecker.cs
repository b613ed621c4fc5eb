using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology.Models;

/// <summary>Checks whether statements, as they stand, are a model of some axioms.</summary>
internal sealed class ModelChecker
{
    private readonly IReadOnlyList<OwlAxiom> axioms;
    private readonly ManchesterPrinter printer;
    private readonly ClosedWorld world;
    private readonly Extents classes;
    private readonly PropertyChecks properties;

    /// <param name="terms">Takes the names that the statements lack.</param>
    public ModelChecker(
        IReadOnlyList<OwlAxiom> axioms,
        StatementSet statements,
        TermSource terms,
        ManchesterPrinter printer,
        ProgressMonitor monitor
    )
    {
        this.axioms = axioms;
        this.printer = printer;
        world = new ClosedWorld(axioms, statements, terms, monitor);
        classes = new Extents(world, new DataNames(axioms), terms, monitor);
        properties = new PropertyChecks(world, classes, terms, printer, monitor);
    }

    /// <summary>
    /// The reason why an axiom could not be checked, for the first such axiom. It is set as <see cref="Breaches"/> is
    /// read.
    /// </summary>
    public MrException? Undecided { get; private set; }

    public IEnumerable<(OwlAxiom Axiom, Breach Breach)> Breaches() =>
        axioms.Distinct().SelectMany(TryCheck, (axiom, breach) => (axiom, breach));

    private List<Breach> TryCheck(OwlAxiom axiom)
    {
        List<Breach> found = [];
        try
        {
            foreach (var breach in Check(axiom))
                found.Add(breach);
        }
        catch (MrException error) when (error.Id == ErrorId.MrUnsupported)
        {
            Undecided ??= error;
        }
        return found;
    }

    private IEnumerable<Breach> Check(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.Declaration or OwlAxiom.SameIndividual => [],
            OwlAxiom.SubClassOf(var sub, var super) => CheckInclusion(sub, super),
            OwlAxiom.EquivalentClasses(var members) => Items
                .Cycle(members)
                .SelectMany(pair => CheckInclusion(pair.First, pair.Second)),
            OwlAxiom.DisjointClasses(var members) => CheckDisjoint(members),
            OwlAxiom.DisjointUnion(var whole, var members) => CheckInclusion(whole, new Concept.Or(members))
                .Concat(members.SelectMany(member => CheckInclusion(member, whole)))
                .Concat(CheckDisjoint(members)),
            OwlAxiom.Instance(_, Concept.Named(not Owl.Namespace + "Nothing")) => [],
            OwlAxiom.Instance(var individual, var type) => CheckInstance(world.Element(individual), type),
            OwlAxiom.DifferentIndividuals(var members) => CheckDifferent(members),
            _ => properties.Check(axiom),
        };

    private IEnumerable<Breach> CheckInstance(int element, Concept type)
    {
        if (!classes.Has(type, element))
            yield return new Breach(element, DescribeLack(element, type), StatementsAbout(element, type, type));
    }

    private IEnumerable<Breach> CheckDifferent(Items<Term> members) =>
        from names in members.GroupBy(world.Element)
        where names.Count() > 1
        select new Breach(
            names.Key,
            $"is stated to be both the same as and different from {printer.Print(names.Last())}",
            []
        );

    private IEnumerable<Breach> CheckInclusion(Concept sub, Concept super) =>
        from element in classes.Of(sub)
        where !classes.Has(super, element)
        select new Breach(
            element,
            $"is in {printer.Print(sub)}, but {DescribeLack(element, super)}",
            StatementsAbout(element, sub, super)
        );

    private IEnumerable<Breach> CheckDisjoint(Items<Concept> members) =>
        from types in members
            .SelectMany(classes.Of, (type, element) => (type, element))
            .GroupBy(each => each.element, each => each.type)
        where types.Count() > 1
        select new Breach(
            types.Key,
            $"is in both {printer.Print(types.First())} and {printer.Print(types.Last())}",
            StatementsAbout(types.Key, types.First(), types.Last())
        );

    /// <summary>
    /// Says that the element is not in a class. Of an intersection, it names the first part that fails.
    /// </summary>
    private string DescribeLack(int element, Concept concept)
    {
        if (concept is Concept.And(var parts) && parts.FirstOrDefault(part => !classes.Has(part, element)) is { } unmet)
            return DescribeLack(element, unmet);
        var problem = $"is not in {printer.Print(concept)}";
        return concept is Concept.Cardinality(var property, _, _, var filler)
            ? $"{problem}: the count is {classes.Count(element, property, filler)}"
            : problem;
    }

    /// <summary>The element's statements that use a class or a property of the two expressions.</summary>
    private List<Triple> StatementsAbout(int element, Concept first, Concept second)
    {
        var named = new Mentions(new OwlAxiom.SubClassOf(first, second));
        return
        [
            .. named
                .Classes.Select(world.Members)
                .Where(members => members.ContainsKey(element))
                .Select(members => members[element]),
            .. named.Properties.SelectMany(property => world.Values(element, property).Values),
        ];
    }
}

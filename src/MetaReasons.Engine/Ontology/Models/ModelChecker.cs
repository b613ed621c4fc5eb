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
    /// Why the first axiom that could not be checked was passed over, once <see cref="Breaches"/> has been read.
    /// </summary>
    public MrException? Undecided { get; private set; }

    public IEnumerable<(OwlAxiom Axiom, Breach Breach)> Breaches() =>
        axioms.Distinct().SelectMany(Attempt, (axiom, breach) => (axiom, breach));

    private List<Breach> Attempt(OwlAxiom axiom)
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
            OwlAxiom.SubClassOf(var sub, var super) => Within(sub, super),
            OwlAxiom.EquivalentClasses(var members) => members.SelectMany(
                (member, at) => Within(member, members[(at + 1) % members.Count])
            ),
            OwlAxiom.DisjointClasses(var members) => Apart(members),
            OwlAxiom.DisjointUnion(var whole, var members) => Within(whole, new Concept.Or(members))
                .Concat(members.SelectMany(member => Within(member, whole)))
                .Concat(Apart(members)),
            OwlAxiom.Instance(_, Concept.Named(not Owl.Namespace + "Nothing")) => [],
            OwlAxiom.Instance(var individual, var type) => from element in new[] { world.Element(individual) }
            where !classes.Has(type, element)
            select new Breach(element, Lack(element, type), About(element, type, type)),
            OwlAxiom.DifferentIndividuals(var members) => from names in members.GroupBy(world.Element)
            where names.Count() > 1
            select new Breach(
                names.Key,
                $"is stated to be both the same as and different from {printer.Print(names.Last())}",
                []
            ),
            _ => properties.Check(axiom),
        };

    private IEnumerable<Breach> Within(Concept sub, Concept super) =>
        from element in classes.Of(sub)
        where !classes.Has(super, element)
        select new Breach(
            element,
            $"is in {printer.Print(sub)}, but {Lack(element, super)}",
            About(element, sub, super)
        );

    private IEnumerable<Breach> Apart(Items<Concept> members) =>
        from types in members
            .SelectMany(classes.Of, (type, element) => (type, element))
            .GroupBy(each => each.element, each => each.type)
        where types.Count() > 1
        select new Breach(
            types.Key,
            $"is in both {printer.Print(types.First())} and {printer.Print(types.Last())}",
            About(types.Key, types.First(), types.Last())
        );

    private string Lack(int element, Concept concept) =>
        concept switch
        {
            Concept.And(var parts) when parts.FirstOrDefault(part => !classes.Has(part, element)) is { } part => Lack(
                element,
                part
            ),
            Concept.Cardinality(var property, _, _, var filler) =>
                $"is not in {printer.Print(concept)}: the count is {classes.Count(element, property, filler)}",
            _ => $"is not in {printer.Print(concept)}",
        };

    /// <summary>The element's own statements in the terms of two expressions.</summary>
    private List<Triple> About(int element, Concept first, Concept second)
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

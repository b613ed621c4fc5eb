using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>
/// Reads the axioms off a closed schema, leaving out those that others imply, and marks the transitive tables.
/// </summary>
internal sealed class AxiomCompiler(Facts facts)
{
    private readonly HashSet<Axiom> axioms = [];

    public static HashSet<Axiom> Compile(Facts facts, bool owl)
    {
        var compiler = new AxiomCompiler(facts);
        compiler.AddHierarchy();
        compiler.AddTypings(Rdfs.Domain);
        compiler.AddTypings(Rdfs.Range);
        if (owl)
        {
            compiler.AddRestrictions();
            compiler.AddListAxioms();
            compiler.AddCharacteristics();
        }
        return compiler.axioms;
    }

    private void AddHierarchy()
    {
        var hierarchy = facts.All(Rdfs.SubPropertyOf);
        foreach (var p in Subjects(hierarchy))
        {
            List<long> above = [];
            foreach (var q in facts[Rdfs.SubPropertyOf].Objects(p))
            {
                if (!hierarchy.Contains(q, p))
                    above.Add(q);
                else if (q != p)
                    axioms.Add(new Inclusion(p, q, Inverted: false));
            }
            foreach (var q in Lowest(above, Rdfs.SubPropertyOf))
                axioms.Add(new Inclusion(p, q, Inverted: false));
        }
    }

    /// <summary>
    /// Adds the domains or the ranges, leaving out those that a subclass or a superproperty gives anyway.
    /// </summary>
    private void AddTypings(int end)
    {
        var stated = facts.All(end);
        var hierarchy = facts.All(Rdfs.SubPropertyOf);
        foreach (var p in Subjects(stated))
        {
            List<long> above = [];
            List<long> classes = [];
            foreach (var q in facts[Rdfs.SubPropertyOf].Objects(p))
            {
                if (!hierarchy.Contains(q, p))
                    above.Add(q);
            }
            var parents = Lowest(above, Rdfs.SubPropertyOf);
            foreach (var c in facts[end].Objects(p))
                classes.Add(c);
            foreach (var c in Lowest(classes, Rdfs.SubClassOf))
            {
                if (!parents.Exists(q => stated.Contains(q, c)))
                    axioms.Add(new Typing(p, c, OfObject: end == Rdfs.Range));
            }
        }
    }

    private void AddCharacteristics()
    {
        foreach (var pair in facts.All(Owl.InverseOf).BySubject)
        {
            axioms.Add(new Inclusion(Pair.First(pair), Pair.Second(pair), Inverted: true));
            axioms.Add(new Inclusion(Pair.Second(pair), Pair.First(pair), Inverted: true));
        }
        foreach (var p in facts.Declared(Owl.SymmetricProperty))
            axioms.Add(new Inclusion(p, p, Inverted: true));
        foreach (var p in facts.Declared(Owl.FunctionalProperty))
            axioms.Add(new AtMostOne(p));
        foreach (var p in facts.Declared(Owl.InverseFunctionalProperty))
            axioms.Add(new InverseFunctional(p));
        foreach (var p in facts.Declared(Owl.TransitiveProperty))
            AddTransitive(p);
    }

    private void AddTransitive(int p)
    {
        facts.MakeTransitive(p);
        if (facts.Literals.HasTwins)
            axioms.Add(new TwinBridge(p));
    }

    private void AddRestrictions()
    {
        // cls-svf2: r someValuesFrom owl:Thing, r onProperty p, x p y → x a r
        foreach (var (r, p, c) in PropertyRestriction.All(facts, Owl.SomeValuesFrom))
            axioms.Add(c == Owl.Thing ? new Typing(p, r, OfObject: false) : new Propagation(c, p, r, Backward: true));
        foreach (var (r, p, c) in PropertyRestriction.All(facts, Owl.AllValuesFrom))
            axioms.Add(new Propagation(r, p, c, Backward: false));
        foreach (var (r, p, value) in PropertyRestriction.All(facts, Owl.HasValue))
            axioms.Add(new HasValue(r, p, value));
        foreach (var ((r, p, _), _, counted) in PropertyRestriction.AtMost(facts, 1))
            axioms.Add(new AtMostOne(p, r, counted));
    }

    private void AddListAxioms()
    {
        foreach (var (c, parts) in Lists(Owl.IntersectionOf))
            axioms.Add(new Intersection(c, parts));
        foreach (var (c, parts) in Lists(Owl.HasKey))
            axioms.Add(new Key(c, parts));
        foreach (var (p, links) in Lists(Owl.PropertyChainAxiom))
        {
            foreach (var link in links.Cells[0].IsLast ? links.Cells[0].Items : [])
                axioms.Add(new Inclusion(link, p, Inverted: false));
            AddLinks(links, 0, p);
            foreach (var cell in links.Cells.SelectMany(cell => cell.Next))
                AddLinks(links, cell, Remainder(links.Cells[cell]));
        }
    }

    /// <summary>The table of the paths that follow a chain from this cell on, over two links or more.</summary>
    private static int Remainder(RdfList.Cell cell) => -cell.Term;

    private void AddLinks(RdfList chain, int cell, int target)
    {
        foreach (var next in chain.Cells[cell].Next.Select(at => chain.Cells[at]))
        {
            int[] rights =
            [
                .. next.IsLast ? next.Items : [],
                .. next.Next.Length > 0 ? [Remainder(next)] : Array.Empty<int>(),
            ];
            var links = from left in chain.Cells[cell].Items from right in rights select (left, right);
            foreach (var (left, right) in links)
            {
                if (left == target && right == target)
                    AddTransitive(target);
                else
                    axioms.Add(new ChainLink(left, right, target));
            }
        }
    }

    private IEnumerable<(int, RdfList)> Lists(int p) =>
        facts.All(p).Count == 0
            ? []
            : from pair in facts.All(p).BySubject
            let list = RdfList.Read(Pair.Second(pair), facts)
            where list.Cells.Length > 0
            select (Pair.First(pair), list);

    /// <summary>Those of the terms from which the hierarchy leads to all the others.</summary>
    private List<int> Lowest(List<long> terms, int hierarchy)
    {
        Composition.LowestFirst(terms, facts[hierarchy], backward: false);
        var implied = facts.Marks.Cleared();
        List<int> lowest = [];
        foreach (var term in terms)
        {
            if (implied.Contains(Pair.Second(term)))
                continue;
            lowest.Add(Pair.Second(term));
            foreach (var above in facts[hierarchy].Objects(Pair.Second(term)))
                implied.Add(above);
        }
        return lowest;
    }

    private static List<int> Subjects(Relation relation) => SortedPairs.Firsts(relation.BySubject);
}

using System.Diagnostics;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology.Models;

/// <summary>The breaches of axioms about properties in a closed world.</summary>
internal sealed class PropertyChecks(
    ClosedWorld world,
    Extents classes,
    TermSource terms,
    ManchesterPrinter printer,
    ProgressMonitor monitor
)
{
    public IEnumerable<Breach> Check(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.SubPropertyOf(_, { IsUniversal: true }) => [],
            OwlAxiom.SubPropertyOf(var chain, var super) => CheckInclusion(chain, super),
            OwlAxiom.EquivalentProperties(var members) => Items
                .Cycle(members)
                .SelectMany(pair => CheckInclusion([pair.First], pair.Second)),
            OwlAxiom.InverseOf(var property, var inverse) => CheckInclusion([property.Inverse()], inverse)
                .Concat(CheckInclusion([inverse.Inverse()], property)),
            OwlAxiom.DisjointProperties(var members) => Items
                .Pairs(members)
                .SelectMany(pair => CheckDisjoint(pair.First, pair.Second)),
            OwlAxiom.Domain(var property, var type) => CheckDomain(property, type),
            OwlAxiom.Range(var property, var type) => CheckPairs(
                property,
                (_, to) => !classes.Has(type, to),
                $"which is not in {printer.Print(type)}"
            ),
            OwlAxiom.Characteristics(var property, var kinds) => kinds.SelectMany(kind => Check(property, kind)),
            OwlAxiom.HasKey(var type, var key) => CheckKey(type, key),
            OwlAxiom.Fact { IsNegative: true } fact => CheckNegative(fact),
            OwlAxiom.Fact { Property.IsEmpty: true } fact => [OfEmptyProperty(fact)],
            OwlAxiom.Fact => [],
            _ => throw new UnreachableException(),
        };

    private IEnumerable<Breach> Check(PropertyExpression property, Characteristic kind) =>
        kind switch
        {
            Characteristic.Functional => CheckFunctional(property),
            Characteristic.InverseFunctional => CheckFunctional(property.Inverse()),
            Characteristic.Reflexive => CheckReflexive(property),
            Characteristic.Irreflexive => CheckPairs(property, (from, to) => from == to, "which is itself"),
            Characteristic.Symmetric => CheckInclusion([property.Inverse()], property),
            Characteristic.Asymmetric => CheckDisjoint(property, property.Inverse()),
            _ => CheckInclusion([property, property], property),
        };

    private IEnumerable<Breach> CheckDomain(PropertyExpression property, Concept type) =>
        from link in world.Links(property)
        where !classes.Has(type, link.Key)
        select new Breach(
            link.Key,
            $"has {printer.Print(property)}, but is not in {printer.Print(type)}",
            link.Value.Values
        );

    private IEnumerable<Breach> CheckNegative(OwlAxiom.Fact fact)
    {
        var subject = world.Element(fact.Subject);
        return from value in world.Values(subject, fact.Property)
            where value.Key == world.Element(fact.Target)
            select new Breach(
                subject,
                $"has {printer.Print(fact.Property)} {Name(value.Key)}, which it is stated not to have",
                [value.Value]
            );
    }

    private Breach OfEmptyProperty(OwlAxiom.Fact fact)
    {
        var subject = world.Element(fact.Subject);
        var problem = $"has {printer.Print(fact.Property)}, which nothing has";
        return new Breach(subject, problem, world.Values(subject, fact.Property).Values);
    }

    private IEnumerable<Breach> CheckFunctional(PropertyExpression property) =>
        from link in world.Links(property)
        where link.Value.Count > 1
        select new Breach(
            link.Key,
            $"has {link.Value.Count} values of {printer.Print(property)}, and may have one",
            link.Value.Values
        );

    private IEnumerable<Breach> CheckReflexive(PropertyExpression property) =>
        from element in world.Individuals
        where !world.Values(element, property).ContainsKey(element)
        select new Breach(element, $"lacks {printer.Print(property)} {Name(element)}", []);

    private IEnumerable<Breach> CheckPairs(PropertyExpression property, Func<int, int, bool> isWrong, string why) =>
        from pair in world.Pairs(property)
        where isWrong(pair.From, pair.To)
        select new Breach(pair.From, $"has {printer.Print(property)} {Name(pair.To)}, {why}", [pair.Statement]);

    private IEnumerable<Breach> CheckDisjoint(PropertyExpression first, PropertyExpression second) =>
        from pair in world.Pairs(first)
        let others = world.Values(pair.From, second)
        where others.ContainsKey(pair.To)
        select new Breach(
            pair.From,
            $"has {Name(pair.To)} as both {printer.Print(first)} and {printer.Print(second)}",
            [pair.Statement, others[pair.To]]
        );

    /// <summary>
    /// Follows the chain from each start, keeping one path to each end, and reports the ends that the property lacks.
    /// </summary>
    private IEnumerable<Breach> CheckInclusion(Items<PropertyExpression> chain, PropertyExpression super)
    {
        foreach (var start in world.Links(chain[0]).Keys)
        {
            var paths = new Dictionary<int, Triple[]> { [start] = [] };
            foreach (var property in chain)
            {
                monitor.ThrowIfCancelled();
                paths = paths
                    .SelectMany(path => world.Values(path.Key, property), (path, step) => (path, step))
                    .DistinctBy(each => each.step.Key)
                    .ToDictionary(each => each.step.Key, each => (Triple[])[.. each.path.Value, each.step.Value]);
            }
            foreach (var (end, path) in paths.Where(path => !world.Values(start, super).ContainsKey(path.Key)))
                yield return new Breach(start, $"lacks {printer.Print(super)} {Name(end)}", path);
        }
    }

    /// <summary>As in OWL 2, a key binds named individuals only.</summary>
    private IEnumerable<Breach> CheckKey(Concept type, Items<PropertyExpression> key)
    {
        HashSet<int> earlier = [];
        foreach (var element in classes.Of(type).Where(terms.IsIri))
        {
            var sharingKey = key.Select(property => SharingValue(element, property))
                .DefaultIfEmpty(earlier)
                .Aggregate((some, others) => some.Intersect(others).ToList());
            var other = sharingKey.FirstOrDefault(earlier.Contains);
            if (other != Vocabulary.None)
            {
                var statements = key.SelectMany(property =>
                    world.Values(element, property).Values.Concat(world.Values(other, property).Values)
                );
                yield return new Breach(element, $"has the same key as {Name(other)}", [.. statements]);
            }
            earlier.Add(element);
        }
    }

    /// <summary>The elements that have a value of the property in common with this one.</summary>
    private IEnumerable<int> SharingValue(int element, PropertyExpression property) =>
        world.Values(element, property).Keys.SelectMany(value => world.Values(value, property.Inverse()).Keys);

    private string Name(int element) => printer.Print(terms.Decode(element));
}

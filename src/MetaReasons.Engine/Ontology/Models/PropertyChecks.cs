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
            OwlAxiom.SubPropertyOf(var chain, var super) => Within(chain, super),
            OwlAxiom.EquivalentProperties(var members) => members.SelectMany(
                (member, at) => Within([member], members[(at + 1) % members.Count])
            ),
            OwlAxiom.InverseOf(var property, var inverse) => Within([Reversed(property)], inverse)
                .Concat(Within([Reversed(inverse)], property)),
            OwlAxiom.DisjointProperties(var members) => members.SelectMany(
                (first, at) => members.Skip(at + 1).SelectMany(second => Apart(first, second))
            ),
            OwlAxiom.Domain(var property, var type) => from link in world.Links(property)
            where !classes.Has(type, link.Key)
            select new Breach(
                link.Key,
                $"has {printer.Print(property)}, but is not in {printer.Print(type)}",
                link.Value.Values
            ),
            OwlAxiom.Range(var property, var type) => Forbidden(
                property,
                (_, to) => !classes.Has(type, to),
                $"which is not in {printer.Print(type)}"
            ),
            OwlAxiom.Characteristics(var property, var kinds) => kinds.SelectMany(kind => Check(property, kind)),
            OwlAxiom.HasKey(var type, var key) => Keyed(type, key),
            OwlAxiom.Fact(var subject, var property, var target, IsNegative: true) => from value in world.Values(
                world.Element(subject),
                property
            )
            where value.Key == world.Element(target)
            select new Breach(
                world.Element(subject),
                $"has {printer.Print(property)} {Name(value.Key)}, which it is stated not to have",
                [value.Value]
            ),
            OwlAxiom.Fact(
                var subject,
                { Iri: Owl.Namespace + "bottomObjectProperty" or Owl.Namespace + "bottomDataProperty" } property,
                _,
                _
            ) =>
            [
                new Breach(
                    world.Element(subject),
                    $"has {printer.Print(property)}, which nothing has",
                    world.Values(world.Element(subject), property).Values
                ),
            ],
            OwlAxiom.Fact => [],
            _ => throw new UnreachableException(),
        };

    private static PropertyExpression Reversed(PropertyExpression property) => property.Inverse();

    private IEnumerable<Breach> Check(PropertyExpression property, Characteristic kind) =>
        kind switch
        {
            Characteristic.Functional => from link in world.Links(property)
            where link.Value.Count > 1
            select new Breach(
                link.Key,
                $"has {link.Value.Count} values of {printer.Print(property)}, and may have one",
                link.Value.Values
            ),
            Characteristic.InverseFunctional => Check(Reversed(property), Characteristic.Functional),
            Characteristic.Reflexive => from element in world.Individuals
            where !world.Values(element, property).ContainsKey(element)
            select new Breach(element, $"lacks {printer.Print(property)} {Name(element)}", []),
            Characteristic.Irreflexive => Forbidden(property, (from, to) => from == to, "which is itself"),
            Characteristic.Symmetric => Within([Reversed(property)], property),
            Characteristic.Asymmetric => Apart(property, Reversed(property)),
            _ => Within([property, property], property),
        };

    private IEnumerable<Breach> Forbidden(PropertyExpression property, Func<int, int, bool> isWrong, string why) =>
        from pair in world.Pairs(property)
        where isWrong(pair.From, pair.To)
        select new Breach(pair.From, $"has {printer.Print(property)} {Name(pair.To)}, {why}", [pair.Statement]);

    private IEnumerable<Breach> Apart(PropertyExpression first, PropertyExpression second) =>
        from pair in world.Pairs(first)
        let others = world.Values(pair.From, second)
        where others.ContainsKey(pair.To)
        select new Breach(
            pair.From,
            $"has {Name(pair.To)} as both {printer.Print(first)} and {printer.Print(second)}",
            [pair.Statement, others[pair.To]]
        );

    private IEnumerable<Breach> Within(Items<PropertyExpression> chain, PropertyExpression super)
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
    private IEnumerable<Breach> Keyed(Concept type, Items<PropertyExpression> key)
    {
        HashSet<int> earlier = [];
        foreach (var element in classes.Of(type).Where(terms.IsIri))
        {
            var alike = key.Select(property =>
                    world
                        .Values(element, property)
                        .Keys.SelectMany(value => world.Values(value, Reversed(property)).Keys)
                )
                .DefaultIfEmpty(earlier)
                .Aggregate((some, others) => some.Intersect(others).ToList());
            if (alike.FirstOrDefault(earlier.Contains) is not Vocabulary.None and var other)
            {
                yield return new Breach(
                    element,
                    $"has the same key as {Name(other)}",
                    [
                        .. key.SelectMany(property =>
                            world.Values(element, property).Values.Concat(world.Values(other, property).Values)
                        ),
                    ]
                );
            }
            earlier.Add(element);
        }
    }

    private string Name(int element) => printer.Print(terms.Decode(element));
}

using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Syntax.Formats.Daml;

/// <summary>The forms of DAML+OIL that need more than new names to be OWL.</summary>
/// <param name="equated">
/// The pairs that daml:equivalentTo joined, which may be classes, properties or individuals.
/// </param>
internal sealed class DamlStructures(
    List<Triple> triples,
    HashSet<(int, int)> equated,
    DocumentBuilder document,
    ProgressMonitor monitor
)
{
    private readonly ILookup<int, Triple> about = triples.Distinct().ToLookup(triple => triple.S);
    private readonly List<Triple> result = [];

    public List<Triple> Reshaped()
    {
        foreach (var node in about)
        {
            monitor.ThrowIfCancelled();
            List<Triple> own = [.. node];
            var isRestriction = own.Exists(triple => triple.P == Owl.OnProperty || IsConstraint(triple));
            foreach (var triple in isRestriction ? Restriction(node.Key, own) : own)
                Add(triple);
        }
        return result;
    }

    private static bool IsQualified(Triple triple) =>
        triple.P is >= Owl.QualifiedCardinality and <= Owl.MaxQualifiedCardinality;

    private static bool IsConstraint(Triple triple) =>
        triple.P is >= Owl.SomeValuesFrom and <= Owl.MaxQualifiedCardinality;

    /// <summary>
    /// Several constraints on one restriction must all hold, so each gets a restriction of its own in an intersection.
    /// </summary>
    private List<Triple> Restriction(int node, List<Triple> own)
    {
        var properties = own.FindAll(triple => triple.P == Owl.OnProperty);
        var fillers = own.FindAll(triple => triple.P == Owl.OnClass);
        var constraints = own.FindAll(IsConstraint);
        var fillersNeeded = constraints.Exists(IsQualified) ? 1 : 0;
        if (properties.Count != 1 || constraints.Count == 0 || fillers.Count != fillersNeeded)
        {
            monitor.Warn(
                "A daml:Restriction has no meaning in OWL, and was kept as it is. "
                    + "Give it one onProperty and a constraint, and with a Q cardinality one hasClassQ."
            );
            return own;
        }
        var rest = own.FindAll(triple =>
            !IsConstraint(triple)
            && triple is not ({ P: Owl.OnProperty or Owl.OnClass } or { P: Rdf.Type, O: Owl.Restriction })
        );
        List<int> parts = constraints.Count == 1 ? [node] : constraints.ConvertAll(_ => document.NewBlank());
        foreach (var (part, constraint) in parts.Zip(constraints))
        {
            rest.AddRange(
                new(part, Rdf.Type, Owl.Restriction),
                properties[0] with
                {
                    S = part,
                },
                constraint with
                {
                    S = part,
                }
            );
            if (IsQualified(constraint))
            {
                var filler = fillers[0].O;
                rest.Add(new(part, IsDatatype(filler) ? Owl.OnDataRange : Owl.OnClass, filler));
            }
        }
        if (parts.Count > 1)
            rest.AddRange(
                new(node, Rdf.Type, Owl.Class),
                new(node, Owl.IntersectionOf, document.List(parts, Vocabulary.None))
            );
        return rest;
    }

    private void Add(Triple triple)
    {
        var (s, p, o) = triple;
        if (p == Owl.SameAs && equated.Contains((s, o)))
        {
            result.Add(triple with { P = EquivalenceOf(s, o) });
        }
        else if (p == Owl.DisjointUnionOf && s < 0)
        {
            // OWL has disjoint unions for named classes only.
            result.Add(triple with { P = Owl.UnionOf });
            AddDisjoint(o);
        }
        else if (p == Rdf.Type && o == Owl.AllDisjointClasses)
        {
            // A daml:Disjoint is itself the list of its classes.
            AddDisjoint(s);
        }
        else
        {
            result.Add(triple);
        }
    }

    private void AddDisjoint(int list)
    {
        var node = document.NewBlank();
        result.AddRange(new(node, Rdf.Type, Owl.AllDisjointClasses), new(node, Owl.Members, list));
    }

    /// <summary>The OWL property that daml:equivalentTo means between these two.</summary>
    private int EquivalenceOf(int left, int right)
    {
        if (IsClass(left) || IsClass(right))
            return Owl.EquivalentClass;
        return IsProperty(left) || IsProperty(right) ? Owl.EquivalentProperty : Owl.SameAs;
    }

    private bool IsDatatype(int node) =>
        node is Rdfs.Literal or (>= Xsd.String and < Vocabulary.FirstFree) || Is(node, Rdfs.Datatype);

    private bool IsClass(int node) => Is(node, Owl.Class, Rdfs.Class, Owl.Restriction);

    private bool IsProperty(int node) =>
        Is(
            node,
            Rdf.Property,
            Owl.ObjectProperty,
            Owl.DatatypeProperty,
            Owl.TransitiveProperty,
            Owl.FunctionalProperty,
            Owl.InverseFunctionalProperty
        );

    private bool Is(int node, params int[] types) =>
        about[node].Any(triple => triple.P == Rdf.Type && types.Contains(triple.O));
}

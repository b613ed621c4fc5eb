using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;

namespace MetaReasons.Features.Ontologies;

/// <summary>
/// The classes or the properties, ordered by just the links that the user may be told. What is direct, and what is
/// strictly above or below, is worked out from these, since a name that went missing would give a withheld link away.
/// </summary>
internal sealed class EntityHierarchy(QuestionRouter router, bool ofClasses)
{
    private readonly Dictionary<string, HashSet<string>> above = [];

    public IReadOnlyList<string> Names =>
        ofClasses ? router.Ontology.Signature.ClassNames : router.Ontology.Signature.PropertyNames;

    private HashSet<string> Known => field ??= [.. Names];

    private Classified Classified
    {
        get
        {
            router.RequireModel();
            return ofClasses ? router.Taxonomies.Classes : router.Taxonomies.Properties;
        }
    }

    private Taxonomy Taxonomy => field ??= Classified.Taxonomy;

    /// <summary>Why these names may be below more than they are known to be.</summary>
    public IEnumerable<string> Gaps(IEnumerable<string> names) =>
        router.Gaps(names, isAboutIndividuals: false).Concat(Classified.Doubts);

    public IEnumerable<string> Unsatisfiable => Taxonomy.Unsatisfiable.Where(IsEmpty);

    /// <param name="asked">A property is given as a name.</param>
    /// <param name="withSubs">False if only the supers and the equivalents are wanted.</param>
    public Position PositionOf(Concept asked, bool withSubs = true)
    {
        router.RequireModel();
        var (up, down, isEmpty) = Around(asked, withSubs);
        HashSet<string> same = isEmpty
            ? [.. Unsatisfiable]
            : [.. up.Intersect(down).Where(name => MayShow(Same(asked, name)))];
        return new Position(up.Except(same).ToHashSet(), same, down.Except(same).ToHashSet(), !isEmpty);
    }

    public IEnumerable<string> Lowest(IReadOnlySet<string> among) => among.Except(among.SelectMany(StrictlyAbove));

    public IEnumerable<string> Highest(IReadOnlySet<string> among) =>
        among.Where(name => !StrictlyAbove(name).Any(among.Contains));

    /// <summary>The names above and below a class or property, each with its equivalents.</summary>
    private (HashSet<string> Up, HashSet<string> Down, bool IsEmpty) Around(Concept asked, bool withSubs)
    {
        if (asked is Concept.Named(var iri) && Known.Contains(iri))
        {
            var up = Above(iri);
            var candidates = withSubs ? Taxonomy.AtOrBelow(iri).Concat(Taxonomy.Unsatisfiable) : up;
            HashSet<string> down = [.. candidates.Where(name => !IsEmpty(name) && Above(name).Contains(iri))];
            return (up, down, IsEmpty(iri));
        }
        return ofClasses ? AroundExpression(asked) : ([], [], false);
    }

    private (HashSet<string> Up, HashSet<string> Down, bool IsEmpty) AroundExpression(Concept asked)
    {
        var empty = new OwlAxiom.SubClassOf(asked, Concept.Nothing);
        var found = router.PositionOf(asked);
        var up = found.IsSatisfiable ? found.Supers.Concat(found.Equivalents).Where(Known.Contains) : Names;
        var down = found.Subs.Concat(found.Equivalents).Concat(Taxonomy.Unsatisfiable).Where(Known.Contains);
        bool MayShowAbove(string name) => !IsEmpty(name) && MayShow(Link(asked, new Concept.Named(name)));
        bool MayShowBelow(string name) =>
            !IsEmpty(name) && (asked == Concept.Thing || MayShow(Link(new Concept.Named(name), asked)));
        return ([.. up.Where(MayShowAbove)], [.. down.Where(MayShowBelow)], !found.IsSatisfiable && MayShow(empty));
    }

    private IEnumerable<string> StrictlyAbove(string name) => Above(name).Where(super => !Above(super).Contains(name));

    /// <summary>
    /// The name and all that include it. One that is unsatisfiable, but may not be said to be, keeps the links that may
    /// be shown.
    /// </summary>
    private HashSet<string> Above(string name)
    {
        if (above.TryGetValue(name, out var known))
            return known;
        var all = Taxonomy.Unsatisfiable.Contains(name) ? Names.AsEnumerable() : Taxonomy.SupersOf(name);
        return above[name] = [
            .. all.Where(super => MayShow(Link(new Concept.Named(name), new Concept.Named(super))))
                .Append(name)
                .Where(super => !IsEmpty(super)),
        ];
    }

    /// <summary>True if the name is unsatisfiable, and the user may be told so.</summary>
    private bool IsEmpty(string name)
    {
        if (!Taxonomy.Unsatisfiable.Contains(name))
            return false;
        Concept members = ofClasses ? new Concept.Named(name) : new Concept.Some(new(name), Concept.Thing);
        return MayShow(new OwlAxiom.SubClassOf(members, Concept.Nothing));
    }

    private OwlAxiom Link(Concept sub, Concept super) =>
        ofClasses ? new OwlAxiom.SubClassOf(sub, super) : new OwlAxiom.SubPropertyOf([Property(sub)], Property(super));

    /// <summary>The axiom that the two are equivalent, or null if they are the same name.</summary>
    private OwlAxiom? Same(Concept asked, string name)
    {
        if (asked == new Concept.Named(name))
            return null;
        return ofClasses
            ? new OwlAxiom.EquivalentClasses([asked, new Concept.Named(name)])
            : new OwlAxiom.EquivalentProperties([Property(asked), new(name)]);
    }

    private bool MayShow(OwlAxiom? axiom) => axiom is null || router.Ontology.MayShow(axiom);

    private static PropertyExpression Property(Concept name) => new(((Concept.Named)name).Iri);
}

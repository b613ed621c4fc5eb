using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.TestKit;

/// <summary>
/// A small seeded knowledge base over so few terms that its axioms meet. Between them, the seeds use every rule.
/// </summary>
internal sealed class RandomKnowledgeBase
{
    public const string Namespace = "http://example.org/";

    private static readonly int[] Characteristics =
    [
        Owl.FunctionalProperty,
        Owl.InverseFunctionalProperty,
        Owl.SymmetricProperty,
        Owl.TransitiveProperty,
        Owl.TransitiveProperty,
        Owl.IrreflexiveProperty,
        Owl.AsymmetricProperty,
        Owl.ObjectProperty,
        Owl.DatatypeProperty,
    ];

    private readonly Random random;
    private readonly HashSet<Triple> triples = [];
    private readonly List<int> cells = [];
    private readonly bool metamodelling;

    /// <summary>
    /// rdf:type or owl:sameAs, if this knowledge base uses it as an ordinary property. It then has no axiom that
    /// concludes owl:sameAs: the two together tend to make all terms one, and the closure every triple over them.
    /// </summary>
    private readonly int reflected;

    private int blanks;

    /// <param name="metamodelling">
    /// Also use the vocabulary as data, mix up classes, properties and individuals, and damage lists.
    /// </param>
    public RandomKnowledgeBase(int seed, bool metamodelling = false, TermSource? terms = null)
    {
        random = new Random(seed);
        this.metamodelling = metamodelling;
        Terms = terms ?? new TermTable();
        reflected = metamodelling ? Pick(Vocabulary.None, Vocabulary.None, Rdf.Type, Owl.SameAs) : Vocabulary.None;
        Individuals = Names("i", random.Next(3, 9));
        Classes = Names("C", 4);
        Properties = Names("p", random.Next(2, 5));
        Literals =
        [
            Literal("1", "integer"),
            Literal("01", "int"),
            Literal("2", "integer"),
            Literal("0", "nonNegativeInteger"),
            Literal("false", "boolean"),
            Literal("a", "string"),
            Literal("a", "token"),
            Literal("P1D", "duration"),
        ];
        for (var i = random.Next(2, 10); i > 0; i--)
            AddAxiom();
        for (var i = random.Next(4, 16); i > 0; i--)
            AddFact();
        for (var i = metamodelling ? random.Next(3) : 0; i > 0; i--)
            AddOddity();
    }

    public TermSource Terms { get; }

    public IReadOnlyCollection<Triple> Triples => triples;

    public int[] Individuals { get; }

    public int[] Classes { get; }

    public int[] Properties { get; }

    public int[] Literals { get; }

    private int[] Names(string prefix, int count) =>
        [.. Enumerable.Range(0, count).Select(i => Terms.Intern(Term.Iri($"{Namespace}{prefix}{i}")))];

    private int Literal(string lexical, string datatype) =>
        Terms.Intern(Term.Literal(lexical, Xsd.Namespace + datatype));

    private int Pick(params IReadOnlyList<int> among) => among[random.Next(among.Count)];

    private bool OneIn(int n) => random.Next(n) == 0;

    private int Blank() => Terms.Intern(Term.Blank($"b{blanks++}"));

    private int Individual() => metamodelling && OneIn(6) ? Pick([.. Classes, .. Properties]) : Pick(Individuals);

    private int Value() => OneIn(5) ? Pick(Literals) : Individual();

    private int Property() =>
        reflected != Vocabulary.None && OneIn(8) ? reflected
        : metamodelling && OneIn(12)
            ? Pick(Rdfs.SubClassOf, Rdfs.SubPropertyOf, Rdfs.Domain, Owl.InverseOf, Owl.EquivalentClass)
        : OneIn(15) ? Add(Blank(), Owl.InverseOf, Pick(Properties))
        : Pick(Properties);

    private int Class() =>
        random.Next(30) switch
        {
            0 => Pick(Owl.Thing, Owl.Thing, Owl.Nothing),
            1 => Pick(Xsd.Integer, Xsd.PositiveInteger, Xsd.String, Rdfs.Literal),
            2 when metamodelling => Pick([Owl.Class, Rdfs.Datatype, .. Characteristics]),
            < 9 => Define(Blank()),
            _ => Pick(Classes),
        };

    private int Add(int s, int p, int o)
    {
        var identifies =
            p is Owl.HasKey or Owl.MaxCardinality or Owl.MaxQualifiedCardinality
            || o is Owl.FunctionalProperty or Owl.InverseFunctionalProperty;
        if (reflected == Vocabulary.None || !identifies)
            triples.Add(new Triple(s, p, o));
        return s;
    }

    private int List(Func<int> item)
    {
        var rest = Rdf.Nil;
        for (var i = Pick(1, 2, 2, 2, 3); i > 0; i--)
            cells.Add(rest = Add(Add(Blank(), Rdf.First, item()), Rdf.Rest, rest));
        return rest;
    }

    private int Restrict(int c, int kind, int filler)
    {
        var p = Property();
        // Left to chance, few restrictions would get a member with two values.
        if (OneIn(3))
            Add(Add(Add(Individual(), Rdf.Type, c), p, Value()), p, Value());
        return Add(Add(c, Owl.OnProperty, p), kind, filler);
    }

    private int Limit() => Literals[Pick(0, 0, 1, 3)];

    private int Define(int c) =>
        random.Next(13) switch
        {
            0 or 1 => Add(c, Owl.IntersectionOf, List(Class)),
            2 => Add(c, Owl.UnionOf, List(Class)),
            3 => Add(c, Owl.OneOf, List(Value)),
            4 => Add(c, Owl.ComplementOf, Class()),
            5 or 6 => Restrict(c, Owl.SomeValuesFrom, Class()),
            7 or 8 => Restrict(c, Owl.AllValuesFrom, Class()),
            9 or 10 => Restrict(c, Owl.HasValue, Value()),
            11 => Restrict(c, Owl.MaxCardinality, Limit()),
            _ => Add(Restrict(c, Owl.MaxQualifiedCardinality, Limit()), Owl.OnClass, OneIn(3) ? Owl.Thing : Class()),
        };

    private void AddAxiom() =>
        _ = random.Next(26) switch
        {
            < 4 => Add(Class(), Rdfs.SubClassOf, Class()),
            4 => Add(Class(), Owl.EquivalentClass, Class()),
            < 9 => Define(Pick(Classes)),
            9 or 10 => Add(Property(), Rdfs.SubPropertyOf, Property()),
            11 or 12 => Add(
                Property(),
                Pick(Owl.EquivalentProperty, Owl.InverseOf, Owl.InverseOf, Owl.PropertyDisjointWith),
                Property()
            ),
            < 16 => Add(Property(), Pick(Rdfs.Domain, Rdfs.Range), Class()),
            < 19 => Add(Property(), Rdf.Type, Pick(Characteristics)),
            19 or 20 => Add(Property(), Owl.PropertyChainAxiom, List(Property)),
            21 => Add(Class(), Owl.HasKey, List(Property)),
            22 => Add(Class(), Rdf.Type, Owl.Class),
            _ => AddConstraint(),
        };

    private int AddConstraint() =>
        random.Next(6) switch
        {
            0 => Add(Class(), Owl.DisjointWith, Class()),
            1 => Add(Add(Blank(), Rdf.Type, Owl.AllDisjointClasses), Owl.Members, List(Class)),
            2 => Add(Add(Blank(), Rdf.Type, Owl.AllDisjointProperties), Owl.Members, List(Property)),
            3 => Add(
                Add(Blank(), Rdf.Type, Owl.AllDifferent),
                Pick(Owl.Members, Owl.DistinctMembers),
                List(Individual)
            ),
            4 => Add(Individual(), Owl.DifferentFrom, Individual()),
            _ => Add(
                Add(Add(Blank(), Owl.SourceIndividual, Individual()), Owl.AssertionProperty, Property()),
                Pick(Owl.TargetIndividual, Owl.TargetValue),
                Value()
            ),
        };

    private void AddFact() =>
        _ = random.Next(25) switch
        {
            0 => Add(Individual(), Owl.SameAs, Individual()),
            < 9 => Add(Individual(), Rdf.Type, Class()),
            _ => Add(Individual(), Property(), Value()),
        };

    private void AddOddity() =>
        _ = random.Next(7) switch
        {
            0 => Add(Property(), Owl.SameAs, Property()),
            1 => Add(Class(), Owl.SameAs, Class()),
            2 => Add(Individual(), Owl.SameAs, Pick(Literals)),
            3 when cells.Count > 0 => Add(Pick(cells), Rdf.First, Pick([.. Classes, .. Properties])),
            4 when cells.Count > 0 => Add(Pick(cells), Pick(Rdf.Rest, Rdf.Rest, Owl.SameAs), Pick([Rdf.Nil, .. cells])),
            5 => Add(
                Pick(Rdfs.SubClassOf, Rdfs.Range, Rdfs.Label, reflected == Rdf.Type ? reflected : Rdfs.Domain),
                Owl.SameAs,
                Property()
            ),
            _ => Add(Individual(), Property(), Literal("x", "integer")),
        };
}

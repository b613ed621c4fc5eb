using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>
/// Reads the logical content of a graph. Headers and annotations are left out; anything else is an axiom, a part of
/// one, or reported.
/// </summary>
internal sealed class OntologyReader(StatementSet graph, TermSource terms)
{
    private const string Malformed = "a malformed OWL structure";
    private const string OutsideDl = "a use of RDF or OWL terms that is outside OWL 2 DL";

    private readonly AxiomReader reader = new(graph, terms);
    private readonly Entities entities = new(graph, terms);
    private readonly List<ReadAxiom> axioms = [];
    private readonly SwrlRules rules = new(graph, terms);
    private readonly List<SetAside> unread = [];

    /// <summary>The terms of all axioms but facts and declarations.</summary>
    private readonly HashSet<int> constrained = [];

    /// <summary>The parts that some axiom has taken, or has been reported for.</summary>
    private readonly HashSet<Triple> taken = [];

    public static ReadOntology Read(StatementSet graph, TermSource terms, ProgressMonitor monitor) =>
        new OntologyReader(graph, terms).Read(monitor);

    private ReadOntology Read(ProgressMonitor monitor)
    {
        List<Triple> parts = [];
        foreach (var triple in graph.All())
        {
            monitor.ThrowIfCancelled();
            if (HasNoLogicalMeaning(triple) || rules.Includes(triple))
                continue;
            if (reader.IsPart(triple) || entities.Definitions.GetValueOrDefault(triple.S) == triple)
                parts.Add(triple);
            else
                Add(triple);
        }
        foreach (var part in parts)
        {
            monitor.ThrowIfCancelled();
            if (!taken.Contains(part) && !IsHarmless(part))
                unread.Add(new SetAside(Describe(Malformed, part)));
        }
        axioms.RemoveAll(IsUndeclaredAnnotation);
        return new(axioms, [.. unread.Concat(rules.SetAside()).Distinct()]);
    }

    private bool HasNoLogicalMeaning(Triple triple) =>
        entities.IsAnnotation(triple.P)
        || triple.P switch
        {
            Rdf.Type => triple.O
                is Owl.Ontology
                    or Owl.Axiom
                    or Owl.Annotation
                    or Owl.OntologyProperty
                    or Owl.DeprecatedClass
                    or Owl.DeprecatedProperty
                    or Rdf.Property
                    or Rdfs.Resource
                || (triple.O == Owl.AllDifferent && HasEmptyMemberList(triple.S)),
            Rdfs.Domain or Rdfs.Range => entities.IsAnnotation(triple.S) || triple.O == Rdfs.Resource,
            Rdfs.SubClassOf => triple.O == Rdfs.Resource,
            Rdfs.SubPropertyOf => entities.IsAnnotation(triple.O),
            _ => false,
        };

    private bool HasEmptyMemberList(int node) =>
        graph.Contains(new(node, Owl.DistinctMembers, Rdf.Nil)) || graph.Contains(new(node, Owl.Members, Rdf.Nil));

    private void Add(Triple triple)
    {
        var read = new ExpressionReader(graph, terms, entities);
        var axiom = triple is { P: Rdf.Type, O: Owl.DataRange }
            ? new OwlAxiom.Declaration(EntityKind.Datatype, terms.Decode(triple.S).Value)
            : reader.Axiom(triple, read);
        taken.UnionWith(read.Used);
        // Also where the axiom is set aside, so that no use of its property passes for an annotation.
        if (axiom is not (OwlAxiom.Declaration or OwlAxiom.Fact) && IsLanguageProperty(triple.O))
            constrained.Add(triple.S);
        if (axiom is null)
        {
            unread.Add(StandingIn(Malformed, triple, StandInFor(triple), [triple]));
            return;
        }
        var statements = WithParts(triple, read.Used);
        var isPlain = axiom is OwlAxiom.Declaration || (axiom is OwlAxiom.Fact && read.Used.Count == 0);
        var misuses = isPlain ? axiom is OwlAxiom.Fact && MisusesProperty(triple) : statements.Any(Misuses);
        if (misuses || IsAboutDatatypes(axiom))
        {
            unread.Add(
                StandingIn(OutsideDl, triple, misuses ? axiom : StandInFor(triple), statements) with
                {
                    AddsOnlyFacts = isPlain,
                }
            );
            return;
        }

        // Such a class has members that no axiom names. They matter only where something follows from being one.
        var namesInert = !isPlain && statements.Any(each => each.P != Rdf.Type && (IsInert(each.S) || IsInert(each.O)));
        var onlyConcludes =
            axiom is OwlAxiom.SubClassOf or OwlAxiom.Domain or OwlAxiom.Range
            && statements is [var only]
            && !IsInert(only.S);
        if (namesInert && !onlyConcludes)
            unread.Add(StandingIn(OutsideDl, triple, axiom, statements) with { AddsOnlyFacts = true });

        axioms.Add(new(axiom, statements));
        if (!isPlain)
            constrained.UnionWith(statements.SelectMany(each => new[] { each.S, each.O }));
    }

    /// <summary>
    /// The main statement, the parts that were read, and the statements that only give those parts a type.
    /// </summary>
    private Triple[] WithParts(Triple main, List<Triple> parts)
    {
        if (parts.Count == 0)
            return [main];
        var types = parts.Select(part => part.S).Distinct().SelectMany(TypesOfPart);
        return [.. parts.Prepend(main).Concat(types).Distinct()];
    }

    private IEnumerable<Triple> TypesOfPart(int node) =>
        graph.Match(node, Rdf.Type, Vocabulary.None).Where(reader.IsPart);

    /// <summary>True if a fact's property is reserved, or is declared for the other kind of value.</summary>
    private bool MisusesProperty(Triple fact)
    {
        var ofOtherKind = terms.IsLiteral(fact.O) ? entities.ObjectProperties : entities.DataProperties;
        return IsReserved(fact.P) || ofOtherKind.Contains(fact.P);
    }

    /// <summary>
    /// True if a statement of an axiom treats the language's own terms, or an annotation property, as the ontology's.
    /// </summary>
    private bool Misuses(Triple triple) =>
        triple.P switch
        {
            Owl.SameAs or Owl.DifferentFrom when terms.IsLiteral(triple.O) => true,
            Rdf.Type when triple.O is (>= Owl.Class and <= Owl.DataRange) or Rdf.List or Rdfs.Datatype => IsReserved(
                triple.S
            ),
            Rdf.Rest or Owl.IntersectionOf or Owl.UnionOf or Owl.OneOf or Owl.HasValue when triple.O == Rdf.Nil =>
                false,
            Rdfs.SubClassOf or Owl.EquivalentClass or Owl.DisjointWith => !IsClass(triple.S) || !IsClass(triple.O),
            Rdfs.Domain or Rdfs.Range or Owl.SomeValuesFrom or Owl.AllValuesFrom or Owl.OnClass => IsReserved(triple.S)
                || !IsClass(triple.O),
            _ => IsReserved(triple.S) || IsReserved(triple.O),
        };

    /// <summary>
    /// True for an annotation property, and for a built-in term that has a meaning which the reasoner does not know.
    /// </summary>
    private bool IsReserved(int term) =>
        entities.IsAnnotation(term) || (Vocabulary.IsBuiltIn(term) && !IsUsableInAxioms(term));

    /// <summary>The built-in classes, properties and datatypes that an ontology may use like its own.</summary>
    private static bool IsUsableInAxioms(int builtIn) =>
        builtIn
            is Owl.Thing
                or Owl.Nothing
                or Rdfs.Literal
                or (>= Rdf.Statement and <= Rdf.Alt)
                or >= Owl.TopObjectProperty;

    /// <summary>
    /// True for a built-in class whose members are bound to nothing by being so. It is read as a plain name.
    /// </summary>
    public static bool IsInert(int term) =>
        term
            is Rdf.List
                or Rdf.Property
                or Rdfs.Class
                or Rdfs.Container
                or Owl.Class
                or Owl.Ontology
                or Owl.NamedIndividual;

    private bool IsLanguageProperty(int term) => IsReserved(term) && !entities.IsAnnotation(term) && !IsInert(term);

    private bool IsClass(int term) => IsInert(term) || !IsReserved(term);

    private static bool IsAboutDatatypes(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.SubClassOf(var sub, var super) => sub.IsData || super.IsData,
            OwlAxiom.EquivalentClasses(var members) => members.Any(member => member.IsData),
            OwlAxiom.DisjointClasses(var members) => members.Any(member => member.IsData),
            OwlAxiom.Instance(_, var type) => type.IsData,
            OwlAxiom.Domain(_, var type) => type.IsData,
            _ => false,
        };

    /// <summary>
    /// True if a part that no axiom has taken can be left out. An unused expression or list says nothing, but an
    /// ambiguous one, or an axiom that lacks its type, must be reported.
    /// </summary>
    private bool IsHarmless(Triple part) =>
        part.P switch
        {
            >= Owl.Members and <= Owl.TargetValue => part.O == Rdf.Nil,
            Owl.InverseOf => new ExpressionReader(graph, terms).Property(part.S) is not null,
            _ when part.P != Owl.EquivalentClass && !ExpressionReader.IsConstructor(part.P) => true,
            _ => new ExpressionReader(graph, terms, entities).Class(part.S) is not null,
        };

    /// <summary>
    /// A fact about an ontology, a class or a property, with a property of which nothing else is said, is an undeclared
    /// annotation.
    /// </summary>
    private bool IsUndeclaredAnnotation(ReadAxiom read) =>
        read is { Axiom: OwlAxiom.Fact, Statements: [var (s, p, _)] }
        && (entities.Schema.Contains(s) || entities.Reifications.Contains(s))
        && !entities.IsLogical(p)
        && !constrained.Contains(p)
        && !Vocabulary.IsBuiltIn(p);

    /// <summary>
    /// Whatever is said of the members of a class, or of the uses of a property, holds while there are none.
    /// </summary>
    private OwlAxiom? StandInFor(Triple triple) =>
        triple.P switch
        {
            _ when !terms.IsIri(triple.S) => null,
            Rdfs.SubClassOf
            or Owl.DisjointWith
            or Owl.HasKey when new Concept.Named(terms.Decode(triple.S).Value) is { IsData: false } type =>
                new OwlAxiom.SubClassOf(type, Concept.Nothing),
            Rdfs.Domain or Rdfs.Range or Rdfs.SubPropertyOf => new OwlAxiom.Domain(
                new(terms.Decode(triple.S).Value),
                Concept.Nothing
            ),
            _ => null,
        };

    private SetAside StandingIn(string fault, Triple main, OwlAxiom? standIn, Triple[] statements) =>
        new(Describe(fault, main), standIn)
        {
            Reserved =
            [
                .. statements
                    .SelectMany(each => new[] { each.S, each.O })
                    .Where(IsReserved)
                    .Select(term => terms.Decode(term).Value),
            ],
        };

    private string Describe(string fault, Triple triple)
    {
        string Show(int term) => terms.IsBlank(term) ? "[]" : terms.Decode(term).Value;
        return $"{fault} ({Show(triple.S)} {Show(triple.P)} {Show(triple.O)})";
    }
}

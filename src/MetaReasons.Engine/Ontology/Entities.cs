using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>What a graph declares its names to be, which decides how its other statements are read.</summary>
internal sealed class Entities
{
    private readonly StatementSet graph;
    private readonly HashSet<int> annotations;

    public Entities(StatementSet graph, TermSource terms)
    {
        this.graph = graph;
        ObjectProperties = Typed(Owl.ObjectProperty);
        DataProperties = Typed(Owl.DatatypeProperty);
        Reifications = Typed(Owl.Axiom, Owl.Annotation);
        Schema = Typed(
            Owl.Ontology,
            Owl.Class,
            Rdfs.Class,
            Rdfs.Datatype,
            Owl.Restriction,
            Rdf.Property,
            Owl.ObjectProperty,
            Owl.DatatypeProperty,
            Owl.AnnotationProperty
        );
        annotations = Typed(Owl.AnnotationProperty, Owl.OntologyProperty);
        annotations.RemoveWhere(property => Vocabulary.IsBuiltIn(property) || IsLogical(property));
        Datatypes = Typed(Rdfs.Datatype, Owl.DataRange);
        Datatypes.RemoveWhere(node => Vocabulary.IsBuiltIn(node) || !terms.IsIri(node));
        foreach (var datatype in Datatypes)
        {
            var definitions = graph
                .Match(datatype, Vocabulary.None, Vocabulary.None)
                .Where(each => each.P == Owl.EquivalentClass || ExpressionReader.IsConstructor(each.P));
            if (definitions.ToList() is [var only])
                Definitions[datatype] = only;
        }
    }

    public HashSet<int> ObjectProperties { get; }

    public HashSet<int> DataProperties { get; }

    /// <summary>The nodes that carry annotations of an axiom or of another annotation.</summary>
    public HashSet<int> Reifications { get; }

    /// <summary>Ontologies, classes and properties.</summary>
    public HashSet<int> Schema { get; }

    /// <summary>The named datatypes that are not built in.</summary>
    public HashSet<int> Datatypes { get; }

    /// <summary>For each datatype with exactly one definition, the statement that gives it.</summary>
    public Dictionary<int, Triple> Definitions { get; } = [];

    /// <summary>True for a declared object property or data property.</summary>
    public bool IsLogical(int property) => ObjectProperties.Contains(property) || DataProperties.Contains(property);

    /// <summary>
    /// True for a property without logical meaning: an annotation property, or one that only serves an ontology's
    /// header or the annotation of an axiom.
    /// </summary>
    public bool IsAnnotation(int property) =>
        property switch
        {
            Owl.AnnotatedSource or Owl.AnnotatedProperty or Owl.AnnotatedTarget or Owl.Imports or Owl.VersionIRI =>
                true,
            _ when Vocabulary.IsBuiltIn(property) => Vocabulary.AnnotationProperties.Contains(property),
            _ => annotations.Contains(property),
        };

    private HashSet<int> Typed(params int[] types) =>
        [.. types.SelectMany(type => graph.Match(Vocabulary.None, Rdf.Type, type)).Select(triple => triple.S)];
}

using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tests.Terms;

public sealed class VocabularyTests
{
    private const string Annotations =
        "label comment seeAlso isDefinedBy versionInfo priorVersion backwardCompatibleWith incompatibleWith deprecated";

    [Fact]
    public void The_built_in_annotation_properties_are_the_nine_of_OWL_2()
    {
        var declared = InferredFilter.Axiomatic.Match(Vocabulary.None, Rdf.Type, Owl.AnnotationProperty);
        Assert.Equal(Annotations, LocalNames(Vocabulary.AnnotationProperties.ToArray()));
        Assert.Equal(Annotations, LocalNames(declared.Select(triple => triple.S)));
    }

    [Fact]
    public void Headers_and_annotated_axioms_have_no_logical_meaning_either()
    {
        var entities = new Entities(Graph.Empty, new TermTable());
        var ignored = Enumerable.Range(0, Vocabulary.FirstFree).Where(entities.IsAnnotation).ToList();
        Assert.Equal(14, ignored.Count);
        Assert.Equal(
            "annotatedSource annotatedProperty annotatedTarget imports versionIRI",
            LocalNames(ignored.Except(Vocabulary.AnnotationProperties.ToArray()))
        );
    }

    [Fact]
    public void Sixteen_predicates_construct_an_expression() =>
        Assert.Equal(
            "intersectionOf unionOf complementOf oneOf datatypeComplementOf withRestrictions someValuesFrom "
                + "allValuesFrom hasValue hasSelf cardinality minCardinality maxCardinality qualifiedCardinality "
                + "minQualifiedCardinality maxQualifiedCardinality",
            LocalNames(Enumerable.Range(0, Vocabulary.FirstFree).Where(ExpressionReader.IsConstructor))
        );

    private static string LocalNames(IEnumerable<int> ids) =>
        string.Join(' ', ids.Order().Select(id => Vocabulary.IriOf(id).Split('#')[1]));
}

using MetaReasons.Engine.Ontology;
using static MetaReasons.Syntax.Formats.OwlSyntaxes.OwlExpressions;

namespace MetaReasons.Syntax.Formats.OwlSyntaxes;

/// <summary>Reads each child of an ontology's tree: an import, an annotation, an axiom or a rule.</summary>
internal sealed class OwlTreeReader(OwlStatements statements)
{
    public void Read(OwlNode node)
    {
        if (node is { Name: "Import", Arguments: [var imported] })
        {
            statements.Import(imported.Iri);
            return;
        }
        if (node.Name == "Annotation")
        {
            statements.AnnotateOntology([Annotation(node)]);
            return;
        }

        var (annotations, arguments) = Split(node);
        if (node.Name == "DLSafeRule" && arguments is [{ Name: "Body" } body, { Name: "Head" } head])
            statements.AddRule(body.Arguments.Select(Atom), head.Arguments.Select(Atom), annotations);
        else
            statements.Add(Axiom(node.Name, arguments) ?? throw node.Malformed("axiom"), annotations);
    }

    private static (List<OwlAnnotation> Annotations, List<OwlNode> Arguments) Split(OwlNode node)
    {
        List<OwlAnnotation> annotations =
        [
            .. node.Arguments.TakeWhile(each => each.Name == "Annotation").Select(Annotation),
        ];
        return (annotations, node.Arguments[annotations.Count..]);
    }

    private static OwlAnnotation Annotation(OwlNode node) =>
        Split(node) is (var nested, [var property, var value])
            ? new(property.Iri, value.Term, nested)
            : throw node.Malformed("annotation");

    private static OwlAxiom? Axiom(string name, List<OwlNode> all) =>
        ClassAxiom(name, all) ?? PropertyAxiom(name, all) ?? Assertion(name, all);

    private static OwlAxiom? ClassAxiom(string name, List<OwlNode> all) =>
        (name, all) switch
        {
            ("Declaration", [{ IsEntity: true, Name: not "Variable" } entity]) => new OwlAxiom.Declaration(
                Enum.Parse<EntityKind>(entity.Name.Replace("Named", "", StringComparison.Ordinal)),
                entity.Iri
            ),
            ("SubClassOf", [var sub, var super]) => new OwlAxiom.SubClassOf(Class(sub), Class(super)),
            ("EquivalentClasses", [_, ..]) => new OwlAxiom.EquivalentClasses([.. all.Select(Class)]),
            ("DisjointClasses", [_, ..]) => new OwlAxiom.DisjointClasses([.. all.Select(Class)]),
            ("DisjointUnion", [var whole, _, ..]) => new OwlAxiom.DisjointUnion(
                new(whole.Iri),
                [.. all.Skip(1).Select(Class)]
            ),
            ("DatatypeDefinition", [var datatype, var range]) => new OwlAxiom.EquivalentClasses([
                Range(datatype),
                Range(range),
            ]),
            ("HasKey", [var type, _, ..]) => new OwlAxiom.HasKey(
                Class(type),
                [.. all.Skip(1).SelectMany(Ungrouped).Select(Property)]
            ),
            _ => null,
        };

    private static OwlAxiom? PropertyAxiom(string name, List<OwlNode> all) =>
        (name, all) switch
        {
            ("SubObjectPropertyOf", [{ Name: "ObjectPropertyChain", Arguments: [_, ..] chain }, var super]) =>
                new OwlAxiom.SubPropertyOf([.. chain.Select(Property)], Property(super)),
            ("SubObjectPropertyOf" or "SubDataPropertyOf" or "SubAnnotationPropertyOf", [var sub, var super]) =>
                new OwlAxiom.SubPropertyOf([Property(sub)], Property(super)),
            ("EquivalentObjectProperties" or "EquivalentDataProperties", [_, ..]) => new OwlAxiom.EquivalentProperties([
                .. all.Select(Property),
            ]),
            ("DisjointObjectProperties" or "DisjointDataProperties", [_, ..]) => new OwlAxiom.DisjointProperties([
                .. all.Select(Property),
            ]),
            ("InverseObjectProperties", [var first, var second]) => new OwlAxiom.InverseOf(
                Property(first),
                Property(second)
            ),
            ("ObjectPropertyDomain" or "DataPropertyDomain" or "AnnotationPropertyDomain", [var property, var type]) =>
                new OwlAxiom.Domain(Property(property), Class(type)),
            ("ObjectPropertyRange" or "AnnotationPropertyRange", [var property, var type]) => new OwlAxiom.Range(
                Property(property),
                Class(type)
            ),
            ("DataPropertyRange", [var property, var range]) => new OwlAxiom.Range(Property(property), Range(range)),
            ("FunctionalDataProperty", [var property]) => new OwlAxiom.Characteristics(
                Property(property),
                [Characteristic.Functional]
            ),
            (_, [var property])
                when Enum.GetValues<Characteristic>().Where(kind => name == $"{kind}ObjectProperty").ToList()
                    is [var kind] => new OwlAxiom.Characteristics(Property(property), [kind]),
            _ => null,
        };

    private static OwlAxiom? Assertion(string name, List<OwlNode> all) =>
        (name, all) switch
        {
            ("ClassAssertion", [var type, var individual]) => new OwlAxiom.Instance(individual.Individual, Class(type)),
            ("SameIndividual", [_, ..]) => new OwlAxiom.SameIndividual([.. all.Select(each => each.Individual)]),
            ("DifferentIndividuals", [_, ..]) => new OwlAxiom.DifferentIndividuals([
                .. all.Select(each => each.Individual),
            ]),
            ("ObjectPropertyAssertion" or "NegativeObjectPropertyAssertion", [var property, var subject, var target]) =>
                new OwlAxiom.Fact(
                    subject.Individual,
                    Property(property),
                    target.Individual,
                    IsNegative: name[0] == 'N'
                ),
            ("DataPropertyAssertion" or "NegativeDataPropertyAssertion", [var property, var subject, var value]) =>
                new OwlAxiom.Fact(subject.Individual, new(property.Iri), value.Literal, IsNegative: name[0] == 'N'),
            ("AnnotationAssertion", [var property, var subject, var value]) => new OwlAxiom.Fact(
                subject.Individual,
                new(property.Iri),
                value.Term
            ),
            _ => null,
        };

    /// <summary>The functional syntax puts brackets around a key's properties of each kind.</summary>
    private static List<OwlNode> Ungrouped(OwlNode node) => node is { Name: "", Value: null } ? node.Arguments : [node];

    private static RuleAtom Atom(OwlNode node)
    {
        static RuleAtom Of(string type, Concept? predicate, params IEnumerable<OwlNode> arguments) =>
            new(
                type,
                predicate,
                [
                    .. arguments.Select(each =>
                        (each.Name == "Variable" ? Term.Iri(each.Iri) : each.Term, each.Name == "Variable")
                    ),
                ]
            );

        return (node.Name, node.Arguments) switch
        {
            ("ClassAtom", [var type, var argument]) => Of("ClassAtom", Class(type), argument),
            ("DataRangeAtom", [var range, var argument]) => Of("DataRangeAtom", Range(range), argument),
            ("ObjectPropertyAtom", [var property, var first, var second])
                when Property(property) is var (iri, isInverse) => Of(
                "IndividualPropertyAtom",
                new Concept.Named(iri),
                isInverse ? [second, first] : [first, second]
            ),
            ("DataPropertyAtom", [var property, var first, var second]) => Of(
                "DatavaluedPropertyAtom",
                new Concept.Named(property.Iri),
                first,
                second
            ),
            ("BuiltInAtom", [var function, .. var arguments]) => Of(
                "BuiltinAtom",
                new Concept.Named(function.Iri),
                arguments
            ),
            ("SameIndividualAtom" or "DifferentIndividualsAtom", [_, _]) => Of(node.Name, null, node.Arguments),
            _ => throw node.Malformed("atom of a rule"),
        };
    }
}

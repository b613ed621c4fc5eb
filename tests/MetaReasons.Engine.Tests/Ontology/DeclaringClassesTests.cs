using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tests.Ontology;

public sealed class DeclaringClassesTests
{
    [Fact]
    public void A_characteristic_is_the_owl_class_of_its_name() => Assert.All(Enum.GetValues<Characteristic>(), kind =>
        {
            Assert.Equal($"{Owl.Namespace}{kind}Property", Vocabulary.IriOf(DeclaringClasses.Of(kind)));
            Assert.Equal(kind, DeclaringClasses.CharacteristicOf(DeclaringClasses.Of(kind)));
        });

    [Fact]
    public void A_declaration_reads_back_as_its_kind()
    {
        var kinds = Enum.GetValues<EntityKind>();
        int[] classes =
        [
            Owl.Class,
            Rdfs.Datatype,
            Owl.ObjectProperty,
            Owl.DatatypeProperty,
            Owl.AnnotationProperty,
            Owl.NamedIndividual,
        ];
        Assert.Equal(classes, kinds.Select(DeclaringClasses.Of));
        Assert.Equal(kinds, classes.Select(type => DeclaringClasses.EntityOf(type)!.Value));
        Assert.Equal(EntityKind.Class, DeclaringClasses.EntityOf(Rdfs.Class));
        Assert.Null(DeclaringClasses.EntityOf(Owl.Thing));
    }
}

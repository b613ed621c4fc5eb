using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>The classes with which RDF declares an entity, or gives a property a characteristic.</summary>
internal static class DeclaringClasses
{
    /// <summary>Where a kind has two classes, both are read and the first is written.</summary>
    private static readonly (EntityKind Kind, int Class)[] OfEntities =
    [
        (EntityKind.Class, Owl.Class),
        (EntityKind.Class, Rdfs.Class),
        (EntityKind.Datatype, Rdfs.Datatype),
        (EntityKind.ObjectProperty, Owl.ObjectProperty),
        (EntityKind.DataProperty, Owl.DatatypeProperty),
        (EntityKind.AnnotationProperty, Owl.AnnotationProperty),
        (EntityKind.Individual, Owl.NamedIndividual),
    ];

    private static readonly (Characteristic Kind, int Class)[] OfCharacteristics =
    [
        (Characteristic.Functional, Owl.FunctionalProperty),
        (Characteristic.InverseFunctional, Owl.InverseFunctionalProperty),
        (Characteristic.Reflexive, Owl.ReflexiveProperty),
        (Characteristic.Irreflexive, Owl.IrreflexiveProperty),
        (Characteristic.Symmetric, Owl.SymmetricProperty),
        (Characteristic.Asymmetric, Owl.AsymmetricProperty),
        (Characteristic.Transitive, Owl.TransitiveProperty),
    ];

    public static int Of(EntityKind kind) => OfEntities.First(row => row.Kind == kind).Class;

    public static int Of(Characteristic kind) => OfCharacteristics.First(row => row.Kind == kind).Class;

    public static EntityKind? EntityOf(int type) => KindOf(OfEntities, type);

    public static Characteristic? CharacteristicOf(int type) => KindOf(OfCharacteristics, type);

    private static T? KindOf<T>((T Kind, int Class)[] rows, int type)
        where T : struct
    {
        if (!Vocabulary.IsBuiltIn(type))
            return null;
        foreach (var row in rows)
        {
            if (row.Class == type)
                return row.Kind;
        }
        return null;
    }
}

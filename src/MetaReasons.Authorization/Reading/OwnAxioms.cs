using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// Finds the statements by which a user could steer inference: schema, the cells of lists, and aliases.
/// </summary>
internal static class OwnAxioms
{
    private static readonly int[] Steering =
    [
        .. SchemaStatements.Defining,
        Rdf.First,
        Rdf.Rest,
        Owl.Members,
        Owl.SameAs,
    ];

    /// <summary>The axioms of base(d) that only the actor asserts.</summary>
    public static Graph Of(Access access, DatasetEntry dataset)
    {
        var axioms = Among(access.OwnedInBase(dataset), access, dataset);
        return axioms.Except(access.AssertedByOthers(dataset, axioms));
    }

    /// <summary>
    /// The statements that are axioms, or stand for one through the dataset's subproperties, inverses and subclasses.
    /// </summary>
    public static Graph Among(Graph statements, Access access, DatasetEntry dataset)
    {
        if (statements.IsEmpty)
            return statements;

        var closure = access.Snapshot.Full(dataset).Closure(access.Monitor);
        IEnumerable<int> Implying(int property) =>
            [
                .. closure.Equality.Aliases(property),
                .. closure.Subjects(Rdfs.SubPropertyOf, property),
                .. closure.Subjects(Owl.InverseOf, property),
                .. closure.Statements.Match(property, Owl.InverseOf, Vocabulary.None).Select(triple => triple.O),
            ];

        var predicates = Hierarchy.Above(Steering, Implying).ToHashSet();
        var types = Hierarchy
            .Above(SchemaStatements.Declaring, type =>
                [.. closure.Subjects(Rdfs.SubClassOf, type), .. closure.Equality.Aliases(type)]
            )
            .ToHashSet();
        return statements.Where(triple => predicates.Contains(triple.P) || types.Contains(triple.O));
    }
}

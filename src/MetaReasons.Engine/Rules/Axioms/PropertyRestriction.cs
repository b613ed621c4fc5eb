using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>
/// A class with its owl:onProperty, and the object of the statement that says what kind of restriction it is.
/// </summary>
internal readonly record struct PropertyRestriction(int Class, int Property, int Filler)
{
    public static IEnumerable<PropertyRestriction> All(Facts facts, int kind) =>
        facts.All(kind).Count == 0
            ? []
            : from pair in facts.All(kind).BySubject
            from onProperty in facts.All(Owl.OnProperty).WithSubject(Pair.First(pair))
            select new PropertyRestriction(Pair.First(pair), Pair.Second(onProperty), Pair.Second(pair));

    /// <summary>
    /// The restrictions to at most <paramref name="limit"/> values, each with the class that it counts, or owl:Thing.
    /// </summary>
    public static IEnumerable<(PropertyRestriction Restriction, int Kind, int Counted)> AtMost(Facts facts, int limit)
    {
        foreach (var each in All(facts, Owl.MaxCardinality))
        {
            if (Limit(facts.Terms, each.Filler) == limit)
                yield return (each, Owl.MaxCardinality, Owl.Thing);
        }
        foreach (var each in All(facts, Owl.MaxQualifiedCardinality))
        {
            if (Limit(facts.Terms, each.Filler) != limit)
                continue;
            foreach (var onClass in facts.All(Owl.OnClass).WithSubject(each.Class))
                yield return (each, Owl.MaxQualifiedCardinality, Pair.Second(onClass));
        }
    }

    /// <summary>The cardinality that a term stands for, if it is one that the rules use.</summary>
    public static int? Limit(TermSource terms, int term) =>
        !terms.IsLiteral(term)
            ? null
            : LiteralValue.Of(terms, term) switch
            {
                (ValueSpace.Decimal, "0") => 0,
                (ValueSpace.Decimal, "1") => 1,
                _ => null,
            };
}

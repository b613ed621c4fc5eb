using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Checks;

/// <summary>Finds the conflicts that rest on the values of literals: table 8 of OWL 2 Profiles.</summary>
internal sealed class ValueChecks(Facts facts, Suspects suspects, Graph asserted, ConflictLog log)
{
    public const string Different = "dt-diff";

    public const string NotOfType = "dt-not-type";

    public void Run()
    {
        if (facts.Literals.IllTyped.Count > 0)
        {
            foreach (var statement in asserted.All().Where(statement => facts.Literals.IllTyped.Contains(statement.O)))
                log.Add(NotOfType, statement);
        }
        CheckDatatypes();
        foreach (var p in facts.Declared(Owl.FunctionalProperty))
            CheckSingleValues("prp-fp", new AtMostOne(p), new Triple(p, Rdf.Type, Owl.FunctionalProperty));
        foreach (var ((r, p, one), kind, c) in PropertyRestriction.AtMost(facts, 1))
        {
            Triple[] schema = [new(r, kind, one), new(r, Owl.OnProperty, p)];
            if (kind == Owl.MaxCardinality)
            {
                CheckSingleValues("cls-maxc2", new AtMostOne(p, r), schema);
                continue;
            }
            var rule = c == Owl.Thing ? "cls-maxqc4" : "cls-maxqc3";
            CheckSingleValues(rule, new AtMostOne(p, r, c), [.. schema, new(r, Owl.OnClass, c)]);
        }
        CheckEquated();
    }

    // dt-not-type: l a d, if the value of l is not in d. Where a range says so, the conflict names the statement.
    private void CheckDatatypes()
    {
        HashSet<long> misfits = [];
        foreach (var pair in suspects.Of(Rdf.Type).BySubject)
        {
            var literal = Pair.First(pair);
            var datatype = Pair.Second(pair);
            if (
                Datatype.IsSupported(datatype)
                && facts.Terms.IsLiteral(literal)
                && LiteralValue.Of(facts.Terms, literal) is { IsKnown: true } value
                && !Datatype.Contains(datatype, value)
            )
                misfits.Add(pair);
        }
        if (misfits.Count == 0)
            return;
        HashSet<long> explained = [];
        foreach (var range in facts.All(Rdfs.Range).BySubject)
        {
            var p = Pair.First(range);
            var datatype = Pair.Second(range);
            if (!Datatype.IsSupported(datatype))
                continue;
            foreach (var pair in facts.All(p).BySubject)
            {
                if (!misfits.Contains(Pair.Of(Pair.Second(pair), datatype)))
                    continue;
                explained.Add(Pair.Of(facts.Literals.Canonical(Pair.Second(pair)), datatype));
                log.Add(NotOfType, new(p, Rdfs.Range, datatype), new(Pair.First(pair), p, Pair.Second(pair)));
            }
        }
        foreach (var pair in misfits)
        {
            var literal = Pair.First(pair);
            var datatype = Pair.Second(pair);
            if (explained.Add(Pair.Of(facts.Literals.Canonical(literal), datatype)))
                log.Add(NotOfType, new Triple(literal, Rdf.Type, datatype));
        }
    }

    // With dt-diff and eq-diff1: x may have one value of p, and has two that differ
    private void CheckSingleValues(string rule, AtMostOne axiom, params Triple[] schema)
    {
        List<int> values = [];
        foreach (var x in SortedPairs.Firsts(suspects.Of(axiom.P).BySubject))
        {
            axiom.Collect(facts, x, values);
            if (values.Count < 2 || facts.Literals.TwoDifferent(values) is not var (left, right))
                continue;
            Triple[] membership = axiom.Owner == Vocabulary.None ? [] : [new(x, Rdf.Type, axiom.Owner)];
            log.Add(rule, [.. schema, .. membership, new(x, axiom.P, left), new(x, axiom.P, right)]);
        }
    }

    // dt-diff, eq-diff1: l sameAs m, if their values differ
    private void CheckEquated()
    {
        if (facts.EquatedLiterals.Count == 0)
            return;
        var sameAs = facts.All(Owl.SameAs);
        HashSet<int> explained = [];
        foreach (var x in SortedPairs.Firsts(sameAs.BySubject))
        {
            var values = facts[Owl.SameAs].Objects(x).ToList();
            if (values.Count < 2 || facts.Literals.TwoDifferent(values) is not var (left, right))
                continue;
            explained.UnionWith(values);
            log.Add(Different, new(x, Owl.SameAs, left), new(x, Owl.SameAs, right));
        }
        foreach (var (left, right) in facts.EquatedLiterals.Select(pair => (Pair.First(pair), Pair.Second(pair))))
        {
            if (!explained.Contains(left) && facts.Literals.TwoDifferent([left, right]) is not null)
                log.Add(Different, new Triple(Math.Min(left, right), Owl.SameAs, Math.Max(left, right)));
        }
    }
}

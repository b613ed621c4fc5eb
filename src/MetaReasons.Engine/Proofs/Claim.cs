using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs.Steps;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs;

/// <summary>What is to be justified: statements, or a conflict with its statements.</summary>
internal sealed class Claim(IReadOnlyList<Triple> statements, Conflict? conflict, TermSource terms)
{
    public IEnumerable<int> Terms => statements.SelectMany(each => each.Terms());

    private Triple? Single => conflict is null && statements is [var only] ? only : null;

    public bool HoldsIn(Closure closure)
    {
        if (conflict is null)
            return statements.All(closure.Holds);
        return closure.Conflicts.Any(other => other.Rule == conflict.Rule)
            && statements.All(each => closure.Holds(each) || Derivations.EquatesLiterals(each, terms));
    }

    public Proof? Prove(ProofSearch search, Closure closure)
    {
        if (Single is { } goal)
            return search.Prove(goal);
        var premises = statements.Concat(OmittedPremises(closure)).Distinct().Select(search.Prove).ToList();
        return premises.Contains(null) ? null : new Proof(null, conflict?.Rule ?? Proof.Together, premises!);
    }

    /// <summary>The proof in one step, for when the search finds none.</summary>
    public Proof From(IEnumerable<Triple> premises) => new(Single, Proof.Entailed, [.. premises.Select(Proof.Leaf)]);

    /// <summary>
    /// The premises that a conflict leaves out: the cells of its list, and the class of the values that it counts.
    /// </summary>
    private IEnumerable<Triple> OmittedPremises(Closure closure)
    {
        var equality = closure.Equality;
        IEnumerable<int> Objects(params int[] predicates) =>
            statements
                .Where(each => predicates.Any(p => equality.Representative(p) == equality.Representative(each.P)))
                .Select(each => each.O);
        return conflict?.Rule switch
        {
            "eq-diff2" or "eq-diff3" or "cax-adc" or "prp-adp" => Objects(Owl.Members, Owl.DistinctMembers)
                .SelectMany(head => ListStatements(closure, head)),
            "cls-maxqc3" => from c in Objects(Owl.OnClass)
            from value in Objects([.. Objects(Owl.OnProperty)])
            where closure.Holds(new(value, Rdf.Type, c))
            select new Triple(value, Rdf.Type, c),
            _ => [],
        };
    }

    /// <summary>
    /// The statements of a list's cells, and the equality of its head with the alias that they are about.
    /// </summary>
    private static IEnumerable<Triple> ListStatements(Closure closure, int head)
    {
        var facts = closure.Facts;
        var start = closure.Equality.Representative(head);
        foreach (var cell in RdfList.Read(start, facts[Rdf.First], facts[Rdf.Rest]).Cells)
        {
            foreach (var item in facts.Match(cell.Term, Rdf.First, Vocabulary.None))
                yield return item;
            foreach (var rest in facts.Match(cell.Term, Rdf.Rest, Vocabulary.None))
                yield return rest;
            if (cell.Term == start && start != head)
                yield return new Triple(head, Owl.SameAs, start);
        }
    }
}

using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.Engine.Proofs.Steps;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;
using MetaReasons.Engine.Tests.Rules;
using MetaReasons.TestKit;

namespace MetaReasons.Engine.Tests.Proofs;

public class RandomProofTests
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("MR_SEEDS"), out var seeds)
        ? seeds
        : 25;

    private readonly HashSet<string> checkedShapes = [];

    [Theory]
    [InlineData(Reasoning.Rdfs, true)]
    [InlineData(Reasoning.OwlRl, false)]
    [InlineData(Reasoning.OwlRl, true)]
    public void Every_inferred_statement_has_a_minimal_justification_and_a_sound_proof(
        Reasoning reasoning,
        bool metamodelling
    )
    {
        var (goals, fallbacks) = (0, 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var kb = new RandomKnowledgeBase(seed, metamodelling);
            var random = new Random(seed);
            var asserted = Graph.Of(kb.Triples);
            var closure = Example.Close(kb.Triples, kb.Terms, reasoning);
            var prover = new Prover(closure, asserted, kb.Terms, new ProgressMonitor());
            foreach (var goal in closure.Statements.All().Except(kb.Triples))
            {
                var free = ++goals % 3 == 0 ? Graph.Of([.. kb.Triples.Where(_ => random.Next(2) == 0)]) : Graph.Empty;
                var (statements, proof) = prover.Justify(goal, free)!;
                var label = $"Seed {seed}, {Example.Text(goal, kb.Terms)} with {free.Count} free";
                AssertMinimal(
                    statements,
                    some => Example.Close(some.Concat(free.All()), kb.Terms, reasoning).Holds(goal),
                    kb,
                    label
                );
                Assert.Equal(goal, proof.Conclusion);
                Assert.True(proof.Leaves().Except(free.All()).ToHashSet().SetEquals(statements), label);
                AssertSound(proof, kb, reasoning, label);
            }
            fallbacks += prover.Fallbacks;
        }
        Assert.InRange(goals, Seeds / 2, int.MaxValue);
        Assert.InRange(fallbacks, 0, goals / 100);
    }

    [Fact]
    public void Every_conflict_has_a_minimal_justification_and_a_sound_proof()
    {
        var (conflicts, fallbacks) = (0, 0);
        for (var seed = 0; seed < 5 * Seeds; seed++)
        {
            var kb = new RandomKnowledgeBase(seed, metamodelling: seed % 2 == 0);
            var closure = Example.Close(kb.Triples, kb.Terms);
            var prover = new Prover(closure, Graph.Of(kb.Triples), kb.Terms, new ProgressMonitor());
            foreach (var conflict in closure.Conflicts)
            {
                var (statements, proof) = prover.Justify(conflict)!;
                var label = $"Seed {seed}, {conflict.Rule}";
                bool Clashes(Closure some) =>
                    some.Conflicts.Any(other => other.Rule == conflict.Rule)
                    && conflict.Statements.All(each => some.Holds(each) || Derivations.EquatesLiterals(each, kb.Terms));
                AssertMinimal(statements, some => Clashes(Example.Close(some, kb.Terms)), kb, label);
                Assert.False(new ReferenceClosure(statements, kb.Terms, Reasoning.OwlRl).IsConsistent, label);
                Assert.Empty(proof.Leaves().Except(statements));
                AssertSound(proof, kb, Reasoning.OwlRl, label);
                conflicts++;
            }
            fallbacks += prover.Fallbacks;
        }
        Assert.InRange(conflicts, Seeds, int.MaxValue);
        Assert.InRange(fallbacks, 0, conflicts / 20);
    }

    private static void AssertMinimal(
        IReadOnlyList<Triple> statements,
        Func<IEnumerable<Triple>, bool> entails,
        RandomKnowledgeBase kb,
        string label
    )
    {
        label += $" from {string.Join(", ", statements.Select(each => Example.Text(each, kb.Terms)))}";
        Assert.Empty(statements.Except(kb.Triples));
        Assert.True(entails(statements), $"Not entailed: {label}");
        Assert.False(
            statements.Any(dropped => entails(statements.Where(each => each != dropped))),
            $"Not minimal: {label}"
        );
    }

    /// <summary>
    /// Steps that differ only in the names of their resources are checked once, because the reference is slow.
    /// </summary>
    private static string Shape(Triple[] step, TermSource terms)
    {
        int[] ids = [.. step.SelectMany(each => (int[])[each.S, each.P, each.O])];
        return string.Join(
            ' ',
            ids.Select(id =>
                Vocabulary.IsBuiltIn(id) || terms.IsLiteral(id)
                    ? Convert.ToHexString(terms.Key(id))
                    : $"?{Array.IndexOf(ids, id)}"
            )
        );
    }

    private void AssertSound(Proof proof, RandomKnowledgeBase kb, Reasoning reasoning, string label)
    {
        foreach (var step in proof.Steps().Where(step => step.Rule != Proof.Asserted))
        {
            Triple[] premises = [.. step.Premises.Select(premise => premise.Conclusion!.Value)];
            var statements = premises.Append(step.Conclusion ?? premises[0]);
            var text = $"{step.Rule}: {string.Join(", ", statements.Select(each => Example.Text(each, kb.Terms)))}";
            Assert.True(step.Rule != Proof.Entailed, $"{label}: {text}");
            if (step.Conclusion is not { } conclusion || !checkedShapes.Add(Shape([.. premises, conclusion], kb.Terms)))
                continue;
            // The reference knows only the terms that it is given, and only the literals that are objects.
            var mentions = premises
                .Append(conclusion)
                .SelectMany(each => (int[])[each.S, each.O])
                .Where(term => kb.Terms.IsLiteral(term) || premises.Length == 0);
            var reference = new ReferenceClosure(
                [.. premises, .. mentions.Select(term => new Triple(Owl.Ontology, Rdfs.Comment, term))],
                kb.Terms,
                reasoning
            );
            Assert.True(
                Derivations.EquatesLiterals(conclusion, kb.Terms)
                    ? !reference.IsConsistent || reference.Holds(conclusion)
                    : reference.Holds(conclusion),
                $"{label}: {text}"
            );
        }
    }
}

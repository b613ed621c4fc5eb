using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Aliases;
using MetaReasons.Engine.Rules.Checks;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules;

/// <summary>Gives the rule set for each kind of reasoning.</summary>
internal static class RuleSets
{
    /// <inheritdoc cref="ClosurePacking.Version"/>
    public const int Version = ClosurePacking.Version;

    public static IRuleSet For(Reasoning reasoning) =>
        reasoning switch
        {
            Reasoning.None => new NoRules(),
            Reasoning.Rdfs or Reasoning.OwlRl => new ForwardRules(reasoning),
            _ => throw new ArgumentOutOfRangeException(nameof(reasoning)),
        };

    private sealed class NoRules : IRuleSet
    {
        public Closure Close(Graph asserted, TermSource terms, ProgressMonitor monitor) =>
            AsItIs(asserted, terms, new UnusedAxioms(asserted, terms, Reasoning.None).Count());

        public Closure Update(
            Closure earlier,
            Graph asserted,
            Graph added,
            Graph removed,
            TermSource terms,
            ProgressMonitor monitor
        )
        {
            if (earlier.Reasoning != Reasoning.None)
                return Close(asserted, terms, monitor);
            var unused = new UnusedAxioms(asserted, terms, Reasoning.None).Count(earlier.UnusedAxioms, added, removed);
            return AsItIs(asserted, terms, unused);
        }

        private static Closure AsItIs(Graph asserted, TermSource terms, int unusedAxioms) =>
            new(Reasoning.None, asserted, (asserted, Graph.Empty), Equality.Empty, terms)
            {
                UnusedAxioms = unusedAxioms,
            };
    }
}

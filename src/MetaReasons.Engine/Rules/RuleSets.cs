using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Checks;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules;

internal static class RuleSets
{
    /// <summary>Stamps saved closures. Raise it when a rule, or the packed form, changes.</summary>
    public const int Version = 2;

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
            new(Reasoning.None, asserted, (asserted, Graph.Empty), Equality.Empty, terms)
            {
                UnusedAxioms = new UnusedAxioms(asserted, terms, Reasoning.None).Count(),
            };

        public Closure Update(
            Closure earlier,
            Graph asserted,
            Graph added,
            Graph removed,
            TermSource terms,
            ProgressMonitor monitor
        ) =>
            earlier.Reasoning != Reasoning.None
                ? Close(asserted, terms, monitor)
                : new(Reasoning.None, asserted, (asserted, Graph.Empty), Equality.Empty, terms)
                {
                    UnusedAxioms = new UnusedAxioms(asserted, terms, Reasoning.None).Count(
                        earlier.UnusedAxioms,
                        added,
                        removed
                    ),
                };
    }
}

using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules;

internal static class RuleSets
{
    /// <summary>Stamps saved closures. Raise it when a rule, or the packed form, changes.</summary>
    public const int Version = 0;

    public static IRuleSet For(Reasoning reasoning) =>
        reasoning == Reasoning.None ? new NoRules() : throw new NotSupportedException($"There is no rule set for {reasoning}.");

    private sealed class NoRules : IRuleSet
    {
        public Closure Close(Graph asserted, TermSource terms, Work work) => new(asserted);
    }
}

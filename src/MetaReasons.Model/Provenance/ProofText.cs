namespace MetaReasons;

/// <summary>
/// Writes a proof as an indented tree, in space linear in its steps. A shared subproof is numbered and written once,
/// and one that starts too deep is numbered and goes on below.
/// </summary>
internal static class ProofText
{
    private const int MostLevels = 16;
    private const int MostCharacters = 500;

    public static string Of(ProofStep root)
    {
        var shared = Shared(root);
        var lines = new List<string>();
        Dictionary<ProofStep, int> numbers = [];
        for (Queue<ProofStep> trees = new([root]); trees.TryDequeue(out var top); )
        {
            for (Stack<(ProofStep Step, int Level)> open = new([(top, 0)]); open.TryPop(out var at); )
            {
                var (step, level) = at;
                var isMet = numbers.ContainsKey(step);
                var isDeep = level == MostLevels;
                if (!isMet && step.Premises.Count > 0 && (isDeep || shared.Contains(step)))
                {
                    numbers[step] = numbers.Count + 1;
                    if (isDeep)
                        trees.Enqueue(step);
                }
                var refers = numbers.TryGetValue(step, out var number) && level > 0 && (isMet || isDeep);
                var text = step.Text.Length > MostCharacters ? step.Text[..MostCharacters] + "..." : step.Text;
                lines.Add(
                    new string(' ', 2 * level)
                        + (
                            refers
                                ? $"{text}  [see #{number}]"
                                : $"{text}  [{Reason(step)}]{(number > 0 ? $" #{number}" : "")}"
                        )
                );
                for (var i = refers ? 0 : step.Premises.Count; i > 0; i--)
                    open.Push((step.Premises[i - 1], level + 1));
            }
        }
        return string.Join(Environment.NewLine, lines);
    }

    private static HashSet<ProofStep> Shared(ProofStep root)
    {
        HashSet<ProofStep> seen = [],
            shared = [];
        for (Stack<ProofStep> open = new([root]); open.TryPop(out var step); )
        {
            shared.UnionWith(step.Premises.Where(seen.Contains));
            foreach (var premise in step.Premises.Where(seen.Add))
                open.Push(premise);
        }
        return shared;
    }

    private static string Reason(ProofStep step) =>
        step switch
        {
            { Policy: { } policy } => $"policy {policy}",
            { Metatheory: { } metatheory } => $"metatheory {metatheory}",
            { Dataset: { } dataset } => $"{step.Rule} in {dataset}",
            _ => step.Rule,
        };
}

namespace MetaReasons;

/// <summary>
/// Writes a proof as an indented tree, in space linear in its steps. A shared subproof is numbered and written once,
/// and one that starts too deep is numbered and goes on below.
/// </summary>
internal sealed class ProofText
{
    private const int MostLevels = 16;
    private const int MostCharacters = 500;

    private readonly HashSet<ProofStep> shared;
    private readonly Dictionary<ProofStep, int> numbers = [];
    private readonly Queue<ProofStep> unwrittenTrees = [];
    private readonly List<string> lines = [];

    private ProofText(ProofStep root)
    {
        shared = SharedSteps(root);
        unwrittenTrees.Enqueue(root);
    }

    public static string Of(ProofStep root)
    {
        var text = new ProofText(root);
        while (text.unwrittenTrees.TryDequeue(out var top))
            text.WriteTree(top);
        return string.Join(Environment.NewLine, text.lines);
    }

    private void WriteTree(ProofStep top)
    {
        Stack<(ProofStep Step, int Level)> open = new([(top, 0)]);
        while (open.TryPop(out var next))
        {
            if (!WriteStep(next.Step, next.Level))
                continue;
            for (var i = next.Step.Premises.Count - 1; i >= 0; i--)
                open.Push((next.Step.Premises[i], next.Level + 1));
        }
    }

    /// <summary>
    /// Writes one line. Returns true if the step's premises follow it, and false if it refers to them.
    /// </summary>
    private bool WriteStep(ProofStep step, int level)
    {
        var wasNumbered = numbers.ContainsKey(step);
        var isTooDeep = level == MostLevels;
        if (!wasNumbered && step.Premises.Count > 0 && (isTooDeep || shared.Contains(step)))
        {
            numbers[step] = numbers.Count + 1;
            if (isTooDeep)
                unwrittenTrees.Enqueue(step);
        }

        var hasNumber = numbers.TryGetValue(step, out var number);
        var isReference = hasNumber && level > 0 && (wasNumbered || isTooDeep);
        var indent = new string(' ', 2 * level);
        var text = step.Text.Length > MostCharacters ? step.Text[..MostCharacters] + "..." : step.Text;
        var label = hasNumber ? $" #{number}" : "";
        lines.Add(isReference ? $"{indent}{text}  [see #{number}]" : $"{indent}{text}  [{Reason(step)}]{label}");
        return !isReference;
    }

    private static HashSet<ProofStep> SharedSteps(ProofStep root)
    {
        HashSet<ProofStep> seen = [];
        HashSet<ProofStep> shared = [];
        Stack<ProofStep> open = new([root]);
        while (open.TryPop(out var step))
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

using System.Diagnostics;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs.Justifications;

/// <summary>
/// Finds the justifications of an axiom by asking the tableau about parts of an ontology: ever more of the axioms
/// nearest to it until they entail it, and then halves of those. All its questions share one deadline.
/// </summary>
internal sealed class AxiomSearch(
    ReadOntology ontology,
    OwlAxiom goal,
    TermSource terms,
    ProgressMonitor monitor,
    TimeSpan timeout
)
{
    private const int FirstTry = 32;
    private const int Growth = 4;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly List<ReadAxiom[]> known = [];

    /// <summary>
    /// The declarations of properties and datatypes. They entail nothing, but say how to read other axioms, so every
    /// question includes them.
    /// </summary>
    private readonly OwlAxiom[] declarations =
    [
        .. ontology
            .Axioms.Select(each => each.Axiom)
            .Where(axiom => axiom is OwlAxiom.Declaration { Kind: not (EntityKind.Class or EntityKind.Individual) }),
    ];

    private ReadAxiom[] Candidates =>
        field ??= RelevanceGuess.Order(
            ontology.Axioms.Where(each => each.Axiom is not OwlAxiom.Declaration),
            goal,
            terms,
            monitor
        );

    public static bool IsUndecided(MrException failure) =>
        failure.Id is ErrorId.MrUnsupported or ErrorId.MrLimitExceeded;

    /// <summary>
    /// Finds one justification. Null if the goal does not follow; it throws if that cannot be decided.
    /// </summary>
    public ReadAxiom[]? One() => Without(new HashSet<ReadAxiom>());

    /// <summary>
    /// Finds all justifications of a goal that <see cref="One"/> has justified. A question that stays undecided makes
    /// the answer incomplete.
    /// </summary>
    public (IReadOnlyList<ReadAxiom[]> Found, bool IsComplete) All(int limit)
    {
        var isDecided = true;
        ReadAxiom[]? Try(IReadOnlySet<ReadAxiom> removed)
        {
            try
            {
                return Without(removed);
            }
            catch (MrException failure) when (IsUndecided(failure))
            {
                isDecided = false;
                return null;
            }
        }
        var (found, isComplete) = HittingSetTree.Search<ReadAxiom, ReadAxiom[]>(Try, axioms => axioms, limit, monitor);
        return (found, isComplete && isDecided);
    }

    /// <summary>True if the axioms have no model, so that anything at all follows from them.</summary>
    public bool Contradict(ReadAxiom[] axioms) => IsProved(() => !ReasonerOver(axioms, timeout).IsConsistent());

    private ReadAxiom[]? Without(IReadOnlySet<ReadAxiom> removed)
    {
        if (known.Find(axioms => !axioms.Any(removed.Contains)) is { } earlier)
            return earlier;
        if (Sufficient([.. Candidates.Where(each => !removed.Contains(each))]) is not { } enough)
            return null;

        // Which axioms are set aside depends on the others, so halving could be misled. Its result is therefore proved
        // once more.
        var least = Bisection.Minimal(enough, Suffice);
        var found = Suffice(least) ? least : enough;
        known.Add(found);
        return found;
    }

    private ReadAxiom[]? Sufficient(ReadAxiom[] candidates)
    {
        for (var count = FirstTry; count < candidates.Length / 2; count *= Growth)
        {
            if (Suffice(candidates[..count]))
                return candidates[..count];
        }
        return Entail(candidates, ontology.Unread) ? candidates : null;
    }

    private bool Suffice(ReadAxiom[] axioms) => IsProved(() => Entail(axioms, null));

    private bool Entail(ReadAxiom[] axioms, IReadOnlyList<SetAside>? unread)
    {
        TimeSpan Left() => timeout - Stopwatch.GetElapsedTime(started);
        MrException TimedOut() =>
            new(
                ErrorId.MrLimitExceeded,
                $"The search for a justification took more than {timeout.TotalSeconds:0.###} s. "
                    + "Raise -Timeout, or ask about a smaller dataset."
            );
        monitor.ThrowIfCancelled();
        try
        {
            var left = Left();
            return left > TimeSpan.Zero ? ReasonerOver(axioms, left, unread).Entails(goal) : throw TimedOut();
        }
        catch (MrException failure) when (failure.Id == ErrorId.MrLimitExceeded && Left() <= TimeSpan.Zero)
        {
            throw TimedOut();
        }
    }

    private Reasoner ReasonerOver(ReadAxiom[] axioms, TimeSpan time, IReadOnlyList<SetAside>? unread = null) =>
        new([.. declarations, .. axioms.Select(each => each.Axiom)], monitor, time, unread);

    private static bool IsProved(Func<bool> ask)
    {
        try
        {
            return ask();
        }
        catch (MrException failure) when (failure.Id == ErrorId.MrUnsupported)
        {
            return false;
        }
    }
}

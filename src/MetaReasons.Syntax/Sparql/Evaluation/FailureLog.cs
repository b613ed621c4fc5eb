using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>
/// The failed expressions of a query that decides access. SPARQL drops their rows. Here such a row is in doubt: the
/// query is solved once for the rows that are certain and, if anything failed, again for those that are possible.
/// </summary>
internal sealed class FailureLog(Selection body)
{
    /// <summary>What a row holds for a variable that carries a failure, in place of a term's id.</summary>
    private const int CarriedMarker = -1;
    private const int UndecidedMarker = -2;
    private const int MaxKept = 1000;

    private readonly List<Failure> kept = [];

    /// <summary>
    /// The failure of the expression being evaluated, until an enclosing expression settles it or a row takes it.
    /// </summary>
    public Failure? Pending { get; set; }

    /// <summary>While this is false, the certain rows and the possible rows are the same.</summary>
    public bool HasFailed => kept.Count > 0;

    /// <summary>The variables on which patterns join. A failed one could stand for any term there.</summary>
    public IReadOnlySet<int> JoinedSlots => field ??= JoinedVariables.Of(body);

    /// <summary>True if a row holds a failure here, and not the id of a term.</summary>
    public static bool IsMarker(int id) => id < 0;

    public static int MarkerOf(Failure failure) =>
        ReferenceEquals(failure, Failure.Undecided) ? UndecidedMarker : CarriedMarker;

    public static Failure FailureOf(int marker) => marker == UndecidedMarker ? Failure.Undecided : Failure.Carried;

    /// <summary>
    /// Records and clears the pending failure. Null if the missing value was only an unbound variable.
    /// </summary>
    public Failure? Take()
    {
        var failure = Pending;
        Pending = null;
        if (failure?.Describe is not null && kept.Count < MaxKept)
            kept.Add(failure);
        return failure;
    }

    /// <summary>Says what failed, if possible on a row that has the given term.</summary>
    public string Describe(int about = 0)
    {
        var failure = kept.Find(each => about != 0 && each.Row.Contains(about)) ?? kept[0];
        return $"{failure.Describe!()} Correct the value, or guard the expression, as in isNumeric(?x) && ?x > 5.";
    }

    /// <summary>The error for a failure whose effect on the result cannot be told.</summary>
    public MrException UndecidableError() => new(ErrorId.MrInvalidArgument, Describe());
}

using MetaReasons.Engine.Graphs;

namespace MetaReasons.Features.Review.Comparing;

/// <summary>What a user gains and loses of one right in one dataset.</summary>
internal sealed record RightDifference(Graph Gained, Graph Lost, bool Had = false, bool Has = false)
{
    public static readonly RightDifference None = new(Graph.Empty, Graph.Empty);

    public long Count => Gained.Count + Lost.Count;

    public bool IsChange => Had != Has || !Gained.IsEmpty || !Lost.IsEmpty;

    /// <summary>Both together. Had and Has come from this one if it shows a change, or else from the other.</summary>
    public RightDifference With(RightDifference other) =>
        (IsChange ? this : other) with
        {
            Gained = Gained.Union(other.Gained),
            Lost = Lost.Union(other.Lost),
        };
}

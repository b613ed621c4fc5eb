namespace MetaReasons.Engine.Datatypes.Solving;

/// <summary>Values that the datatypes and facets in question cannot tell apart.</summary>
/// <param name="Sample">Stands for those of them that no literal names.</param>
/// <param name="Least">It has at least so many values.</param>
/// <param name="Values">All of them, where they can be listed.</param>
internal sealed record Cell(DataValue Sample, int Least = int.MaxValue, IEnumerable<DataValue>? Values = null)
{
    public static Cell Of(DataValue only) => new(only with { IsSample = true }, 1, [only]);
}

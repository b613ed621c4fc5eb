using MetaReasons.Engine.Ontology;

namespace MetaReasons.Engine.Datatypes.Solving;

/// <summary>The values that lie in all of some data ranges, as far as they are needed.</summary>
internal sealed class ValueChoices
{
    private readonly IReadOnlyList<Concept> ranges;
    private readonly int needed;
    private readonly List<DataValue> named = [];
    private readonly List<DataValue> limits = [];
    private readonly HashSet<string> unknown = [];
    private bool hasLargeCell;

    /// <param name="ranges">The data ranges.</param>
    /// <param name="needed">How many values are enough, whatever the other variables take.</param>
    /// <param name="monitor">For cancellation.</param>
    public ValueChoices(IReadOnlyList<Concept> ranges, int needed, ProgressMonitor monitor)
    {
        this.ranges = ranges;
        this.needed = needed;
        if (ranges.OfType<Concept.OneOf>().FirstOrDefault() is { } listed)
        {
            Try(listed.Members.Select(DataValue.Of));
            return;
        }
        foreach (var range in ranges)
            Collect(range);
        Try(named);
        var opaque = unknown.Select(datatype => new Cell(new(ValueSpace.Unknown, datatype + " ", IsSample: true), 1));
        foreach (var cell in Cells.Around(limits).Concat(opaque).TakeWhile(_ => !IsAmple))
        {
            monitor.ThrowIfCancelled();
            Try(cell);
        }
    }

    /// <summary>Values that are known to lie in all the ranges, and to differ from each other.</summary>
    public HashSet<DataValue> Certain { get; } = [];

    /// <summary>True if there are at least as many values as are needed.</summary>
    public bool IsAmple => hasLargeCell || Certain.Count >= needed;

    /// <summary>True if there may be values besides the certain ones.</summary>
    public bool IsOpen { get; private set; }

    private void Try(Cell cell)
    {
        var inside = Membership.InAll(cell.Sample, ranges);
        if (inside == false)
            return;
        if (inside == true && cell.Least - named.Count(value => value.Space == cell.Sample.Space) >= needed)
            hasLargeCell = true;
        else if (inside == true && cell.Values is { } values)
            Try(values);
        else
            IsOpen = true;
    }

    private void Try(IEnumerable<DataValue> values)
    {
        foreach (var value in values)
        {
            var inside = value.Space == ValueSpace.IllTyped ? false : Membership.InAll(value, ranges);
            // Nobody can say what a value of an unknown datatype differs from.
            if (inside == true && (needed == 1 || value.Space != ValueSpace.Unknown))
                Certain.Add(value);
            else
                IsOpen |= inside != false;
            if (IsAmple)
                return;
        }
    }

    /// <summary>Gathers the literals, the limits and the unknown datatypes that a range names.</summary>
    private void Collect(Concept range)
    {
        switch (range)
        {
            case Concept.Named(var datatype):
                NoteDatatype(datatype);
                break;
            case Concept.Faceted(var datatype, var facets):
                limits.AddRange(facets.Select(facet => DataValue.Of(facet.Limit)));
                NoteDatatype(datatype);
                break;
            case Concept.OneOf(var members):
                named.AddRange(members.Select(DataValue.Of));
                break;
            case Concept.Not(var operand):
                Collect(operand);
                break;
            case Concept.And(var parts):
                foreach (var part in parts)
                    Collect(part);
                break;
            case Concept.Or(var parts):
                foreach (var part in parts)
                    Collect(part);
                break;
        }
    }

    private void NoteDatatype(string datatype)
    {
        if (!Membership.IsKnown(datatype))
            unknown.Add(datatype);
    }
}

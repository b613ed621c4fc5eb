using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Copying;

/// <summary>Statements that share a trace.</summary>
/// <param name="IsSilent">See <see cref="SilentTraces"/>.</param>
internal sealed record Parcel(StoredTrace Trace, Graph Statements, bool IsSilent = false)
{
    /// <summary>The parcels of what a function made of others.</summary>
    public static List<Parcel> Derived(string function, IEnumerable<Parcel> inputs, Graph made)
    {
        var traces = inputs.ToLookup(parcel => parcel.IsSilent, parcel => parcel.Trace);
        var open = new Parcel(StoredTrace.Applied(function, traces[false]), made);
        return traces.Contains(true)
            ? [open, new Parcel(StoredTrace.Applied(function, traces[true]), made, IsSilent: true)]
            : [open];
    }
}

/// <summary>
/// Statements on their way to a dataset, with their whole record. Every copy and move is made of one.
/// </summary>
internal sealed record TransferBatch(IReadOnlyList<Parcel> Parcels, IReadOnlyList<NoteEntry> Notes)
{
    public static readonly TransferBatch Empty = new([], []);

    public Graph Statements =>
        Graph.Union([.. Parcels.Where(parcel => !parcel.IsSilent).Select(parcel => parcel.Statements)]);

    /// <summary>Statements that have no past.</summary>
    public static TransferBatch Fresh(Graph statements) => new([new Parcel(StoredTrace.Empty, statements)], []);

    public static TransferBatch Union(IEnumerable<TransferBatch> batches)
    {
        List<TransferBatch> all = [.. batches];
        return new TransferBatch([.. all.SelectMany(each => each.Parcels)], [.. all.SelectMany(each => each.Notes)]);
    }
}

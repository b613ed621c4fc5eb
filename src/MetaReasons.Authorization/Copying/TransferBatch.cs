using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Provenance;

/// <summary>Statements that share a trace.</summary>
/// <param name="IsSilent">See <see cref="SilentTraces"/>.</param>
internal sealed record Parcel(StoredTrace Trace, Graph Statements, bool IsSilent = false);

/// <summary>Statements on their way to a dataset, with their whole record. Every copy and move is made of one.</summary>
internal sealed record TransferBatch(IReadOnlyList<Parcel> Parcels, IReadOnlyList<NoteEntry> Notes)
{
    public static readonly TransferBatch Empty = new([], []);

    public Graph Statements => Graph.Union([.. Parcels.Where(parcel => !parcel.IsSilent).Select(parcel => parcel.Statements)]);

    /// <summary>Statements that have no past.</summary>
    public static TransferBatch Fresh(Graph statements) => new([new Parcel(StoredTrace.Empty, statements)], []);

    public static TransferBatch Union(IEnumerable<TransferBatch> shipments)
    {
        List<TransferBatch> all = [.. shipments];
        return new TransferBatch([.. all.SelectMany(each => each.Parcels)], [.. all.SelectMany(each => each.Notes)]);
    }
}

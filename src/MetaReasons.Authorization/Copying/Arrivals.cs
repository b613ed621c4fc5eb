using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Contents;

namespace MetaReasons.Authorization.Copying;

/// <summary>Adds packed statements to an edit by one user.</summary>
internal sealed class Arrivals(Actor actor, TermSource terms)
{
    /// <summary>The edit with silent traces for its additions. It is for what may be a copy.</summary>
    public Edit WithSilentTraces(Edit edit, IEnumerable<Parcel> parcels) =>
        edit with
        {
            Carried = Silently(edit.Carried, parcels),
        };

    /// <summary>
    /// The edit with a batch among its additions. Those of its own that the batch lacks arrive with no trace.
    /// </summary>
    public Edit With(Edit edit, TransferBatch batch)
    {
        var shipped = batch.Statements;
        var arriving = batch
            .Parcels.Where(parcel => !parcel.IsSilent)
            .Append(new Parcel(StoredTrace.Empty, edit.Added.Except(shipped)))
            .Where(parcel => !parcel.Statements.IsEmpty)
            .GroupBy(parcel => parcel.Trace.Intern(terms), parcel => parcel.Statements)
            .ToDictionary(group => group.Key, group => Graph.Union([.. group]));
        var silent = Silently(edit.Carried, batch.Parcels.Where(parcel => parcel.IsSilent));
        return edit with
        {
            Added = edit.Added.Union(shipped),
            Arriving = arriving,
            Carried = silent,
            Notes = batch.Notes,
        };
    }

    private Assertions Silently(Assertions carried, IEnumerable<Parcel> parcels) =>
        parcels.Aggregate(carried, (rest, parcel) =>
            rest.Assert(new Assertor(actor.Id, parcel.Trace.Intern(terms, SilentTraces.Datatype)), parcel.Statements)
        );
}

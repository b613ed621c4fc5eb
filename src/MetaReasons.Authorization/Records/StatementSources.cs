using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Records;

/// <summary>Tells where a statement that the user sees comes from, as far as they may know.</summary>
internal sealed class StatementSources(Access access, DatasetEntry dataset)
{
    private readonly IReadOnlyList<DatasetEntry> sources = dataset.IsMeta
        ? []
        : [.. access.Snapshot.Lineage.Sources(dataset).Where(access.Knows)];

    /// <summary>
    /// The first source that asserts an inherited statement. Without Admin, the user must be able to read it there.
    /// </summary>
    public DatasetEntry? AssertedIn(Triple triple) =>
        sources.FirstOrDefault(source => Asserted(source).Contains(triple));

    /// <summary>
    /// The metatheory or policy that gives an axiom to the meta level. Only administrators are told of policies.
    /// </summary>
    public AxiomsEntry? GivenBy(Triple triple)
    {
        var meta = access.Snapshot.Meta;
        if (!dataset.IsMeta || !meta.Facts.Axioms.Contains(triple))
            return null;
        var entry = new MetaSources(access, meta.Closed(access.Monitor)).Of(triple) as AxiomsEntry;
        return entry is PolicyEntry && !access.Actor.IsAdmin ? null : entry;
    }

    private Graph Asserted(DatasetEntry source) =>
        access.Actor.IsAdmin
            ? access.Snapshot.ContentOf(source).Load(access.Monitor).All
            : access.Visible(source).Asserted(access.Monitor);
}

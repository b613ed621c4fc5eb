using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Records;

/// <summary>
/// Turns ids into the objects that scripts see, for one stream of results. Terms that come again soon are shared.
/// </summary>
internal sealed class StatementMaker(Access access, TermSource? terms = null)
{
    private const int Slots = 256;

    private readonly TermSource terms = terms ?? access.Snapshot.Terms;
    private readonly (int Id, Term Term)[] recent = new (int, Term)[Slots];

    private TraceReader TraceReader => field ??= new(access);

    public Term Decode(int id)
    {
        ref var slot = ref recent[id % Slots];
        if (slot.Id != id)
            slot = (id, terms.Decode(id));
        return slot.Term;
    }

    public Statement Make(DatasetEntry dataset, VisibleStatements visible, Triple triple) =>
        Make(dataset, triple, visible.OriginOf(triple, access.Monitor));

    /// <summary>A statement that looks its traces up when they are first read.</summary>
    public Statement Make(DatasetEntry dataset, Triple triple, Origin origin) =>
        new(dataset.Name, Decode(triple.S), Decode(triple.P), Decode(triple.O), origin, access.Catalog.PrefixMap)
        {
            Traces = origin == Origin.Inferred ? null : () => TraceReader.Texts(dataset, triple),
        };

    public Statement Make(Triple triple, string? dataset = null, Origin? origin = null) =>
        new(dataset, Decode(triple.S), Decode(triple.P), Decode(triple.O), origin, access.Catalog.PrefixMap);
}

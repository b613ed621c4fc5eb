using MetaReasons.Core.Data;
using MetaReasons.Core.History;
using MetaReasons.Core.Meta;
using MetaReasons.Core.Security;
using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Provenance;

/// <summary>The recorded atoms that one user may read, indexed as they are asked for.</summary>
internal sealed class ReadableAtoms(Access access)
{
    private readonly Dictionary<int, (ProvenanceEntry[] All, ProvenanceEntry[] OnDataset, ILookup<Triple, ProvenanceEntry> ByStatement)> indexes = [];
    private readonly StatementMaker maker = new(access);



    public static ProvenanceAtom Describe(Access access, ProvenanceEntry atom) => new ReadableAtoms(access).Describe(atom);

    public IReadOnlyList<ProvenanceEntry> In(DatasetEntry dataset) => Index(dataset).All;

    public IReadOnlyList<ProvenanceEntry> On(DatasetEntry dataset) => Index(dataset).OnDataset;

    /// <summary>Those on the statement, and on the axioms that it is part of.</summary>
    public IEnumerable<ProvenanceEntry> On(DatasetEntry dataset, Triple statement) => Index(dataset).ByStatement[statement];

    /// <summary>The test of whether an atom has the type and the values that are asked for.</summary>
    public Func<ProvenanceEntry, bool> Filter(ProvenanceInput input)
    {
        if (input is { Type: null, Attributes: [] })
            return _ => true;
        var type = new ProvenanceTypes(access.Catalog).Named(input.Type ?? ProvenanceTypes.DublinCore.Name);
        var values = input.ValuesFor(type);
        return atom => type.Name.Equals(atom.Type, StringComparison.OrdinalIgnoreCase) && (!input.IsExact || atom.Values.Length == values.Count) && values.TrueForAll(wanted =>
            atom.Values.Any(value => wanted.Name.Equals(value.Attribute, StringComparison.OrdinalIgnoreCase) && wanted.Value.Equals(maker.Decode(value.Value))));
    }

    public ProvenanceAtom Describe(ProvenanceEntry atom)
    {
        var dataset = access.Catalog.Datasets[atom.Place!.Dataset].Name;
        List<(string Name, Term Value)> terms = [.. atom.Values.Select(value => (value.Attribute, maker.Decode(value.Value)))];
        var attributes = terms.GroupBy(each => each.Name, each => LiteralValues.ToClr(each.Value))
            .ToDictionary(values => values.Key, values => values.Count() == 1 ? values.First() : values.ToArray(), StringComparer.OrdinalIgnoreCase);
        return new ProvenanceAtom(atom.Type, attributes, dataset)
        {
            Statement = atom.IsOnDataset ? null : maker.Make(atom.Place.Statement, dataset, Origin.Asserted),
            Axiom = new MetaSyntax(access).ShowAxiom(atom.Axiom),
            Box = atom.IsOnDataset ? null : Boxes.Of(atom.Place.Statement),
            User = Notes.Author(access, atom.User),
            Terms = terms,
        };
    }

    private (ProvenanceEntry[] All, ProvenanceEntry[] OnDataset, ILookup<Triple, ProvenanceEntry> ByStatement) Index(DatasetEntry dataset)
    {
        if (indexes.TryGetValue(dataset.Id, out var index))
            return index;
        ProvenanceEntry[] whole = [.. Notes.In<ProvenanceEntry>(access.Catalog, dataset.Id).Where(atom => atom.IsOnDataset && access.HasAccess(dataset))];
        bool ReadsTheRest(ProvenanceEntry atom) => atom.Statements().Skip(1).All(statement =>
            access.Visible(dataset).Asserted(access.Monitor).Contains(statement) && (atom.User == access.Actor.Id || access.IsGranted(dataset, statement)));
        ProvenanceEntry[] single = [.. Notes.Readable<ProvenanceEntry>(access, dataset).Where(atom => !atom.IsOnDataset && ReadsTheRest(atom))];
        var uses = single.SelectMany(atom => atom.Statements(), (atom, statement) => (atom, statement));
        return indexes[dataset.Id] = ([.. whole, .. single], whole, uses.ToLookup(use => use.statement, use => use.atom));
    }
}

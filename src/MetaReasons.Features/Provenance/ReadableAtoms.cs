using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Features.Provenance;

/// <summary>The recorded atoms that one user may read, indexed as they are asked for.</summary>
/// <param name="withAnnotations">False to leave out those that axiom annotations in the data give.</param>
internal sealed class ReadableAtoms(UserView view, bool withAnnotations = true)
{
    private readonly Dictionary<int, AtomIndex> indexes = [];
    private readonly Dictionary<int, ProvenanceEntry[]> onDatasets = [];
    private readonly StatementMaker maker = view.NewStatementMaker();

    public static ProvenanceAtom Describe(UserView view, ProvenanceEntry atom) =>
        new ReadableAtoms(view).Describe(atom);

    public IReadOnlyList<ProvenanceEntry> In(DatasetEntry dataset) => Index(dataset).All;

    public IReadOnlyList<ProvenanceEntry> On(DatasetEntry dataset) =>
        onDatasets.TryGetValue(dataset.Id, out var known)
            ? known
            : onDatasets[dataset.Id] = [.. view.Notes.AtomsOn(dataset)];

    /// <summary>Those on the statement, and on the axioms that it is part of.</summary>
    public IEnumerable<ProvenanceEntry> On(DatasetEntry dataset, Triple statement) =>
        Index(dataset).ByStatement[statement];

    /// <summary>The test of whether an atom has the type and the values that are asked for.</summary>
    public Func<ProvenanceEntry, bool> Filter(ProvenanceInput input)
    {
        if (input is { Type: null, Attributes: [] })
            return _ => true;
        var type = new ProvenanceTypes(view.Catalog).NamedForReading(input.Type ?? ProvenanceTypes.DublinCore.Name);
        var values = input.ValuesFor(type);
        return atom =>
            type.Name.Equals(atom.Type, StringComparison.OrdinalIgnoreCase)
            && (!input.IsExact || atom.Values.Length == values.Count)
            && values.TrueForAll(wanted =>
                atom.Values.Any(value =>
                    wanted.Name.Equals(value.Attribute, StringComparison.OrdinalIgnoreCase)
                    && wanted.Value.Equals(maker.Decode(value.Value))
                )
            );
    }

    public ProvenanceAtom Describe(ProvenanceEntry atom)
    {
        var dataset = view.Catalog.Datasets[atom.Place!.Dataset].Name;
        List<(string Name, Term Value)> terms =
        [
            .. atom.Values.Select(value => (value.Attribute, maker.Decode(value.Value))),
        ];
        var attributes = terms
            .GroupBy(each => each.Name, each => LiteralValues.ToClr(each.Value), StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                values => values.Key,
                values => values.Count() == 1 ? values.First() : values.ToArray(),
                StringComparer.OrdinalIgnoreCase
            );
        return new ProvenanceAtom(atom.Type, attributes, dataset)
        {
            Statement = atom.IsOnDataset ? null : maker.Make(atom.Place.Statement, dataset, Origin.Asserted),
            Axiom = new MetaSyntax(view).ShowAxiom(atom.Axiom),
            Box = atom.IsOnDataset ? null : Boxes.Of(atom.Place.Statement),
            User = view.Notes.Author(atom.User),
            Terms = terms,
        };
    }

    private AtomIndex Index(DatasetEntry dataset)
    {
        if (indexes.TryGetValue(dataset.Id, out var index))
            return index;
        var annotations = withAnnotations
            ? new AxiomAnnotations(dataset, view.Visible(dataset).Asserted(view.Monitor), view.Terms).Atoms()
            : [];
        ProvenanceEntry[] onStatements = [.. view.Notes.AtomsIn(dataset), .. annotations];
        var byStatement = onStatements
            .SelectMany(atom => atom.Statements(), (atom, statement) => (atom, statement))
            .ToLookup(use => use.statement, use => use.atom);
        return indexes[dataset.Id] = new AtomIndex([.. On(dataset), .. onStatements], byStatement);
    }

    private readonly record struct AtomIndex(ProvenanceEntry[] All, ILookup<Triple, ProvenanceEntry> ByStatement);
}

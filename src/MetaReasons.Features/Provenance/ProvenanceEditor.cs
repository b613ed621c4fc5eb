using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Provenance;

/// <summary>Adds and removes the atoms that a caller describes.</summary>
internal sealed class ProvenanceEditor(Update update)
{
    /// <summary>Kept from one removal to the next, since each would otherwise index all atoms again.</summary>
    private ReadableAtoms? readable;

    public ProvenanceAtom Add(ProvenanceInput input)
    {
        var (dataset, statements, axiom) = Target(input);
        update.AtomWriter.Require(Right.Add, dataset, statements);
        var type = new ProvenanceTypes(update.Catalog).Named(input.Type ?? ProvenanceTypes.DublinCore.Name);
        if (input.Attributes is [])
            throw Errors.Invalid("The atom has no attributes. Give some, as in -Attribute @{ creator = 'Ada' }.");
        var values = input
            .ValuesFor(type)
            .OrderBy(value => type.Attributes.IndexOf(value.Name))
            .Select(value => new AtomValue(value.Name, update.Terms.Intern(value.Value)));
        var others = statements.Skip(1).SelectMany(each => new[] { each.S, each.P, each.O });
        var atom = new ProvenanceEntry(
            Place.Of(dataset, statements.FirstOrDefault()),
            update.Actor.Id,
            type.Name,
            [.. values],
            axiom?.Text,
            [.. others]
        )
        {
            Id = update.Catalog.NextId,
            Name = "",
        };

        atom = update.AtomWriter.Add(atom);
        readable = null;
        return ReadableAtoms.Describe(update.View, atom);
    }

    /// <summary>Removes the target's atoms that have the type and the values given.</summary>
    public IReadOnlyList<ProvenanceAtom> Remove(ProvenanceInput input)
    {
        var (dataset, statements, axiom) = Target(input);
        var atoms = readable ??= new ReadableAtoms(update.View, withAnnotations: false);
        var onTarget = statements is []
            ? atoms.On(dataset)
            : (axiom?.MainStatements ?? statements)
                .SelectMany(main => atoms.On(dataset, main))
                .DistinctBy(atom => atom.Id);
        var found = onTarget.Where(atoms.Filter(input)).ToList();
        if (found.Count > 0)
            return update.AtomWriter.Remove(dataset, found).ConvertAll(atoms.Describe);

        update.AtomWriter.Require(Right.Remove, dataset, statements);
        throw new MrException(
            ErrorId.MrNotFound,
            "There is no such provenance atom. Run Get-MrProvenance to list them. "
                + "One that an axiom annotation gives goes when the statements of that annotation are removed."
        );
    }

    private (DatasetEntry Dataset, Triple[] Statements, AxiomMatch? Axiom) Target(ProvenanceInput input)
    {
        var view = update.View;
        var dataset = view.Dataset(
            input.Dataset ?? throw Errors.Invalid("Provenance is kept in a dataset. Give one with -Dataset.")
        );
        if (input.IsOfDataset)
            return (dataset, [], null);
        if (input.Axiom is null)
            return (dataset, [AssertedStatement.Find(view, input.Dataset, input.Statement).Triple], null);
        var matcher = new AxiomMatcher(view, input.Axiom);
        if (matcher.Asserted(dataset) is { } match)
            return (dataset, match.OneCopy(), match);
        if (matcher.Visible(dataset) is null)
            throw new MrException(
                ErrorId.MrNotFound,
                $"The dataset '{dataset.Name}' has no axiom '{input.Axiom}'. Run Get-MrStatement to see what it holds."
            );
        throw Errors.Invalid(
            $"The axiom '{input.Axiom}' is not asserted in '{dataset.Name}', but inherited or inferred. "
                + "Give one that is asserted."
        );
    }
}

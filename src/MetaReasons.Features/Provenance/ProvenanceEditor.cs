using MetaReasons.Core.History;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Provenance;

/// <summary>Adds and removes atoms. That takes Add or Remove over every statement of the target, or for a whole dataset Admin. Anyone may remove their own from a statement, and only a rule lets them remove those of others.</summary>
internal sealed class ProvenanceEditor(Update update)
{
    /// <summary>Kept from one removal to the next, since each would otherwise index all atoms again.</summary>
    private ReadableAtoms? readable;

    public ProvenanceAtom Add(ProvenanceInput input)
    {
        var (dataset, statements, axiom) = Target(input);
        if (!MayWrite(Right.Add, dataset, statements))
            throw Denied();
        var type = new ProvenanceTypes(update.Catalog).Named(input.Type ?? ProvenanceTypes.DublinCore.Name);
        if (input.Attributes is [])
            throw Errors.Invalid("The atom has no attributes. Give some, as in -Attribute @{ creator = 'Ada' }.");
        var values = input.ValuesFor(type).OrderBy(value => type.Attributes.IndexOf(value.Name)).Select(value => new AtomValue(value.Name, update.State.Terms.Intern(value.Value)));
        var others = statements.Skip(1).SelectMany(each => new[] { each.S, each.P, each.O });
        var atom = new ProvenanceEntry(Place.Of(dataset, statements.FirstOrDefault()), update.Actor.Id, type.Name, [.. values], axiom?.Text, [.. others]) { Id = update.Catalog.NextId, Name = "" };


        atom = atom with { Name = Notes.NameOf(atom) };
        if (update.Catalog.Of<ProvenanceEntry>().Find(atom.Name) is { } present)
            atom = present;
        else
            update.Record(update.Catalog.Put(atom));
        readable = null;
        return ReadableAtoms.Describe(update.Access, atom);
    }

    /// <summary>Removes the target's atoms that have the type and the values given.</summary>
    public IReadOnlyList<ProvenanceAtom> Remove(ProvenanceInput input)
    {
        var (dataset, statements, axiom) = Target(input);
        var atoms = readable ??= new ReadableAtoms(update.Access);
        var onTarget = statements is [] ? atoms.On(dataset) : (axiom?.Mains ?? statements).SelectMany(main => atoms.On(dataset, main)).DistinctBy(atom => atom.Id);
        var found = onTarget.Where(atoms.Filter(input)).ToList();
        if (found.Count == 0)
            throw MayWrite(Right.Remove, dataset, statements) ? new MrException(ErrorId.MrNotFound, "There is no such provenance atom. Run Get-MrProvenance to list them.") : Denied();
        var allowed = found.FindAll(atom => (atom.User == update.Actor.Id && !atom.IsOnDataset) || MayRemoveOthers(dataset, atom));
        if (allowed.Count == 0)
            throw Denied();
        if (allowed.Count < found.Count)
            update.Monitor.Warn("Only your own atoms are removed. Removing those of others takes the Remove right.");
        allowed.RemoveAll(atom => !update.Catalog.Of<ProvenanceEntry>().Has(atom.Id));
        update.Record(allowed.Aggregate(update.Catalog, (rest, atom) => rest.Remove(atom)));
        return allowed.ConvertAll(atoms.Describe);
    }

    private bool MayRemoveOthers(DatasetEntry dataset, ProvenanceEntry atom) =>
        atom.IsOnDataset ? update.Actor.IsAdmin : atom.Statements().All(statement => Notes.IsAllowedByRule(update.Access, Right.Remove, dataset, Graph.Of([statement])));

    private MrException Denied() => Errors.Denied($"The user '{update.Actor.Name}' may not change the provenance of this. Ask an administrator.");

    private bool MayWrite(Right right, DatasetEntry dataset, Triple[] statements) =>
        statements is [] ? update.Actor.IsAdmin : statements.All(statement => Notes.MayWrite(update.Access, right, dataset, Graph.Of([statement])));

    private (DatasetEntry Dataset, Triple[] Statements, AxiomMatch? Axiom) Target(ProvenanceInput input)
    {
        var access = update.Access;
        var dataset = access.Dataset(input.Dataset ?? throw Errors.Invalid("Provenance is kept in a dataset. Give one with -Dataset."));
        if (input.IsOfDataset)
            return (dataset, [], null);
        if (input.Axiom is null)
            return (dataset, [Notes.Find(access, input.Dataset, input.Statement).Triple], null);
        var matcher = new AxiomMatcher(access, input.Axiom);
        return matcher.Asserted(dataset) is { } match ? (dataset, match.OneCopy(), match)
            : throw (matcher.Visible(dataset) is null
                ? new MrException(ErrorId.MrNotFound, $"The dataset '{dataset.Name}' has no axiom '{input.Axiom}'. Run Get-MrStatement to see what it holds.")
                : Errors.Invalid($"The axiom '{input.Axiom}' is not asserted in '{dataset.Name}', but inherited or inferred. Give one that is asserted."));
    }
}

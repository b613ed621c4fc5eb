using MetaReasons.Authorization.Committing;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Notes;

/// <summary>
/// Adds and removes atoms. That takes Add or Remove over every statement of the target, or for a whole dataset Admin.
/// Anyone may remove their own from a statement, and only a rule lets them remove those of others.
/// </summary>
internal sealed class AtomWriter(Writer writer)
{
    /// <param name="statements">Empty for the dataset as a whole.</param>
    public void Require(Right right, DatasetEntry dataset, Triple[] statements)
    {
        if (!MayWrite(right, dataset, statements))
            throw Denied();
    }

    /// <summary>Returns the atom as it is stored. The same atom by the same user is kept once.</summary>
    public ProvenanceEntry Add(ProvenanceEntry atom)
    {
        Require(Right.Add, writer.Catalog.Datasets[atom.Place!.Dataset], [.. atom.Statements()]);
        atom = atom with { User = writer.Actor.Id };
        atom = atom with { Name = NoteIndex.NameOf(atom) };
        if (writer.Catalog.Of<ProvenanceEntry>().Find(atom.Name) is { } present)
            return present;
        writer.Record(writer.Catalog.Put(atom));
        return atom;
    }

    /// <summary>Removes those of some readable atoms that the user may remove, and returns them.</summary>
    public List<ProvenanceEntry> Remove(DatasetEntry dataset, List<ProvenanceEntry> atoms)
    {
        var allowed = atoms.FindAll(atom =>
            (atom.User == writer.Actor.Id && !atom.IsOnDataset) || MayRemoveOthers(dataset, atom)
        );
        if (allowed.Count == 0)
            throw Denied();
        if (allowed.Count < atoms.Count)
            writer.Monitor.Warn("Only your own atoms are removed. Removing those of others takes the Remove right.");

        allowed.RemoveAll(atom => !writer.Catalog.Of<ProvenanceEntry>().Has(atom.Id));
        writer.Record(writer.Catalog.Remove(allowed));
        return allowed;
    }

    private bool MayRemoveOthers(DatasetEntry dataset, ProvenanceEntry atom) =>
        atom.IsOnDataset
            ? writer.Actor.IsAdmin
            : atom.Statements()
                .All(statement =>
                    NoteRights.IsAllowedByRule(writer.Access, Right.Remove, dataset, Graph.Of([statement]))
                );

    private MrException Denied() =>
        Errors.Denied($"The user '{writer.Actor.Name}' may not change the provenance of this. Ask an administrator.");

    private bool MayWrite(Right right, DatasetEntry dataset, Triple[] statements) =>
        statements is []
            ? writer.Actor.IsAdmin
            : statements.All(statement => NoteRights.MayWrite(writer.Access, right, dataset, Graph.Of([statement])));
}

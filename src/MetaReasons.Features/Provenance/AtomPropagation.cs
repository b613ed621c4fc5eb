using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Provenance;

/// <summary>
/// The union, over all justifications, of the atoms on their statements and on the datasets that assert those (Vacura
/// and Svátek, section 3).
/// </summary>
internal sealed class AtomPropagation(UserView view, ReadableAtoms atoms)
{
    public const int DefaultLimit = 256;

    /// <summary>
    /// Each round starts the search anew, so the limit grows fast enough that the earlier rounds cost little beside the
    /// last.
    /// </summary>
    private const int Growth = 16;

    /// <summary>One record of each atom, and why any may be missing.</summary>
    public (IReadOnlyCollection<ProvenanceEntry> Atoms, string? Gap) Of(
        Entailment entailment,
        Func<ProvenanceEntry, bool> isWanted,
        int limit
    )
    {
        List<DatasetEntry> holders =
        [
            .. view
                .Lineage.Sources(entailment.Dataset)
                .Prepend(entailment.Dataset)
                .Where(dataset => atoms.In(dataset).Any(isWanted)),
        ];
        Dictionary<string, ProvenanceEntry> found = [];
        if (holders.Count == 0)
            return ([], null);
        for (var roundLimit = 1; ; roundLimit = (int)Math.Min((long)roundLimit * Growth, limit))
        {
            view.Monitor.ThrowIfCancelled();
            var (statements, gap) = entailment.Justify(roundLimit);
            var reached =
                from statement in statements.Distinct()
                from dataset in holders
                where view.Visible(dataset).Asserted(view.Monitor).Contains(statement)
                from atom in atoms.On(dataset, statement).Concat(atoms.On(dataset))
                select atom;
            foreach (var atom in reached.Where(isWanted))
                found.TryAdd(atom.Content, atom);
            if (
                gap is null
                || holders.SelectMany(atoms.In).Where(isWanted).All(atom => found.ContainsKey(atom.Content))
            )
                return (found.Values, null);
            if (roundLimit >= limit)
                return (found.Values, gap);
        }
    }
}

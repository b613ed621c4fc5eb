using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// denied(u, d): the statements that Deny Read rules hide from a user in a dataset. These are:
/// <list type="bullet">
/// <item>what a Deny covers in the dataset itself;</item>
/// <item>what is asserted in a source and denied there;</item>
/// <item>what is inferred in a source and covered there, unless that Deny is for the whole Repository.</item>
/// </list>
/// </summary>
internal sealed class Denial
{
    private readonly List<Part> parts = [];

    public Denial(Access access, DatasetEntry dataset)
    {
        if (access.Present is null && !access.Actor.Index.HasDenies)
            return;
        if (access.Start is { } start)
        {
            // With axioms of their own, a writer could make a Deny depend on any hidden value, and read the value off
            // its effect.
            parts.AddRange(start.Policy(dataset).Denied.parts);
            if (parts.Count == 0 || HasAddedAxioms(access, start, dataset))
                return;
        }

        parts.AddRange(DenyCoverages(access, dataset).Select(cover => new Part(cover, Source: null)));
        AddSources(access, dataset);
        if (access.Present is { } present && present.Catalog.Datasets.Find(dataset.Id) is { } today)
            AddSources(present, today);
    }

    private Denial(IEnumerable<Part> some) => parts.AddRange(some);

    public bool IsEmpty => parts.Count == 0;

    public IEnumerable<RuleEntry> Rules => parts.Select(part => part.Cover.Rule).Distinct();

    public IEnumerable<RuleCoverage> AllCovers => parts.Select(part => part.Cover);

    public bool IsAll => parts.Exists(part => part.Source is null && part.Cover.Coverage.IsAll);

    /// <summary>Equal for denials that hide the same statements for the same reasons.</summary>
    public Items<PartKey> Key =>
        [
            .. parts
                .Select(part => new PartKey(part.Cover.Coverage.Serial, part.Source?.Serial, part.Cover.Rule.IsWhole))
                .Distinct()
                .OrderBy(key => (key.Coverage, key.Source, key.IsWhole)),
        ];

    /// <summary>What some of its rules deny.</summary>
    public Denial Where(Func<RuleEntry, bool> keep) =>
        parts.TrueForAll(part => keep(part.Cover.Rule)) ? this : new(parts.Where(part => keep(part.Cover.Rule)));

    /// <summary>Null if it may treat any statement otherwise than the earlier one did.</summary>
    public CoverageChange? ChangeFrom(Denial earlier) =>
        HasSourcesOf(earlier) ? CoverageChange.Between(earlier.AllCovers, AllCovers) : null;

    /// <summary>
    /// True if each rule that denies something in a source does so in the same state of it as in the other.
    /// </summary>
    public bool HasSourcesOf(Denial other) =>
        parts.Select(part => part.Source?.Serial).SequenceEqual(other.parts.Select(part => part.Source?.Serial));

    public bool Covers(Triple triple)
    {
        foreach (var part in parts)
        {
            if (part.Covers(triple))
                return true;
        }
        return false;
    }

    /// <summary>
    /// True if any statement made of these terms could be denied, were it inferred here or in a source. A query covers
    /// just what it returns, so it is taken to cover any new statement.
    /// </summary>
    public bool MayCoverAny(IEnumerable<int> subjects, IEnumerable<int> predicates, IEnumerable<int> objects) =>
        parts.Exists(part =>
            part.Cover.Rule.Restriction.Query is not null
            || part.Cover.Coverage.MayMeetAny(subjects, predicates, objects)
        );

    /// <summary>The rules that deny the statement, each with the dataset in which it does.</summary>
    public IEnumerable<RuleCoverage> Covering(Triple triple) =>
        parts.Where(part => part.Covers(triple)).Select(part => part.Cover);

    /// <summary>The rules that deny any of the statements, or everything.</summary>
    public IEnumerable<RuleCoverage> Hiding(Graph graph) =>
        parts
            .Where(part => part is { Source: null, Cover.Coverage.IsAll: true } || !part.Select(graph).IsEmpty)
            .Select(part => part.Cover);

    public Graph Select(StatementSet set) => Graph.Union([.. parts.Select(part => part.Select(set))]);

    public Graph RemoveFrom(Graph graph) =>
        parts.Aggregate(graph, (rest, part) =>
            part.Source is null ? part.Cover.Coverage.Reject(rest) : rest.Except(part.Select(rest))
        );

    public StatementSet RemoveFrom(StatementSet set) =>
        set is Graph graph ? RemoveFrom(graph) : set.Where(triple => !Covers(triple));

    /// <summary>True if the writer has added axioms to base(d) since the start of their write.</summary>
    private static bool HasAddedAxioms(Access access, Access start, DatasetEntry dataset)
    {
        var added = access.OwnedInBase(dataset).Except(start.OwnedInBase(dataset));
        return !OwnAxioms.Among(added, start, dataset).IsEmpty;
    }

    /// <summary>
    /// What each Deny Read rule covers. In a past state, each also covers what it covers today, with the earlier values
    /// of that.
    /// </summary>
    private static IEnumerable<RuleCoverage> DenyCoverages(Access access, DatasetEntry dataset)
    {
        var covers = access.Coverages(Right.Read, Effect.Deny, dataset);
        if (access.Present is not { } present || present.Catalog.Datasets.Find(dataset.Id) is not { } today)
            return covers;

        var earlier = covers.Select(cover =>
        {
            var coveredToday = new CoverageJudge(present, today).Of(cover.Rule);
            return new CoverageJudge(access, dataset).Earlier(coveredToday, present);
        });
        return covers.Concat(earlier);
    }

    private void AddSources(Access access, DatasetEntry dataset)
    {
        var monitor = access.Monitor;
        foreach (var source in access.Snapshot.Lineage.Sources(dataset))
        {
            var full = access.Snapshot.Full(source);
            foreach (var cover in DenyCoverages(access, source))
            {
                // A Deny of the whole source passes on only what the source asserts.
                var all = cover.Rule.IsWhole ? Graph.Empty : full.Closure(monitor).Statements;
                var inherited = cover.Rule.IsWhole ? Graph.Empty : full.Base(monitor);
                parts.Add(new Part(cover, new Source(full.Serial, full.Asserted(monitor), inherited, all)));
            }
        }
    }

    /// <summary>The serials of what one Deny covers and of the source in which it does.</summary>
    internal readonly record struct PartKey(long Coverage, long? Source, bool IsWhole);

    private sealed record Source(long Serial, Graph Asserted, Graph Base, StatementSet Full)
    {
        /// <summary>True if the source itself asserts or infers the statement.</summary>
        public bool Originates(Triple triple) =>
            Asserted.Contains(triple) || (Full.Contains(triple) && !Base.Contains(triple));
    }

    /// <summary>What one Deny covers, in the dataset itself (a null source) or in one of its sources.</summary>
    private sealed record Part(RuleCoverage Cover, Source? Source)
    {
        public bool Covers(Triple triple) => Cover.Coverage.Covers(triple) && Source?.Originates(triple) != false;

        /// <summary>
        /// A source is often far smaller than what derives from it, and then the search starts there.
        /// </summary>
        public Graph Select(StatementSet set)
        {
            if (Source is null)
                return Cover.Coverage.Select(set);
            if (set is not Graph graph || Source.Full is not Graph full)
                return Cover.Coverage.Select(set).Where(Source.Originates);

            var originating = Source.Asserted.Union(full.Except(Source.Base));
            return Cover.Coverage.Select(originating.Intersect(graph));
        }
    }
}

using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Provenance;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Citations;

/// <summary>
/// Those whom a citation credits, as far as its maker may know of them. If any cited statement is inferred or made by a
/// query, everything that the query could read counts.
/// </summary>
internal sealed class Credits
{
    private readonly Access access;
    private readonly IReadOnlyList<DatasetEntry> datasets;
    private readonly Graph credited;

    /// <summary>Each dataset that asserts statements, with the cited one through which they are read.</summary>
    private readonly List<(DatasetEntry Through, DatasetEntry Holder)> holders;

    public Credits(Access access, IReadOnlyList<DatasetEntry> datasets, Graph cited, bool isQuery)
    {
        this.access = access;
        this.datasets = datasets;
        var readable = Graph.Union([.. datasets.Select(dataset => access.Visible(dataset).Base(access.Monitor))]);
        credited = cited.Except(readable).IsEmpty ? cited : readable;
        holders =
        [
            .. from dataset in datasets
            from holder in isQuery ? access.Snapshot.Lineage.Sources(dataset).Prepend(dataset) : [dataset]
            select (dataset, holder),
        ];
    }

    public IEnumerable<string> Names() =>
        Owners().Concat(OnTraces()).Concat(Creators()).Distinct().Order(StringComparer.OrdinalIgnoreCase);

    private IEnumerable<string> Owners()
    {
        var granted = access.Actor.IsOwner
            ? credited
            : Graph.Union([
                .. datasets.Select(dataset => RuleCoverage.Select(access.Policy(dataset).Allowed, credited)),
            ]);
        var owners =
            from holder in holders.Select(each => each.Holder).Distinct()
            let assertions = access.Snapshot.ContentOf(holder).Load(access.Monitor)
            from owner in assertions.Owners
            where !assertions.By(owner).Intersect(owner == access.Actor.Id ? credited : granted).IsEmpty
            select owner;
        return owners.Distinct().Select(access.UserName).OfType<string>();
    }

    private IEnumerable<string> OnTraces()
    {
        var reader = new TraceReader(access);
        var steps =
            from each in holders
            let readable = credited.Intersect(access.Visible(each.Through).Base(access.Monitor))
            from assertion in access.Snapshot.ContentOf(each.Holder).Load(access.Monitor).Groups
            where assertion.Key.Trace != Vocabulary.None
            let shown = reader.WithVisibleTrace(
                each.Through,
                each.Holder,
                assertion.Key,
                assertion.Value.Intersect(readable)
            )
            from statement in shown.All().Take(1)
            from trace in reader.Shown(new Tracked(each.Holder, assertion.Key, statement))
            from step in trace.Steps
            select step;
        return steps.Select(step => step.Agent).OfType<string>();
    }

    private IEnumerable<string> Creators()
    {
        var atoms = new ReadableAtoms(new UserView(access));
        return from holder in holders.Select(each => each.Holder).Distinct()
            let own = access.Visible(holder).Asserted(access.Monitor).Intersect(credited)
            where !own.IsEmpty
            from atom in atoms.In(holder)
            where atom.IsOnDataset || atom.Statements().Any(own.Contains)
            from value in atom.Values
            where value.Attribute.Equals("creator", StringComparison.OrdinalIgnoreCase)
            select access.Snapshot.Terms.Decode(value.Value).Value;
    }
}

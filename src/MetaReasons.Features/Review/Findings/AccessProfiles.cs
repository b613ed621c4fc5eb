using System.Runtime.InteropServices;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// Tells which users fare alike in one dataset: those with the same rules there and in its sources. Thousands of
/// cohorts
/// have only a few profiles in each dataset, so what is asked of all of them is worked out for those few.
/// </summary>
internal sealed class AccessProfiles(Access everything)
{
    public static readonly Right[] Rights = [Right.Read, Right.Add, Right.Remove, Right.Clear];

    private readonly Dictionary<(int Dataset, int User, bool Enabled, Items<int> Rules), AccessProfile> known = [];
    private readonly Dictionary<int, IReadOnlyList<DatasetEntry>> sources = [];
    private readonly HashSet<int> personal =
    [
        .. everything.Catalog.Rules.Where(rule => Cohort.IsPerUser(everything, rule)).Select(rule => rule.Id),
    ];
    private readonly List<int> rules = [];

    public AccessProfile Of(Access access, DatasetEntry dataset)
    {
        if (!sources.TryGetValue(dataset.Id, out var inherited))
            sources[dataset.Id] = inherited = everything.Snapshot.Lineage.Sources(dataset);
        var isPersonal = access.Owns(dataset);
        rules.Clear();
        void Add(Right right, DatasetEntry where)
        {
            var held = access.Rules(right, where);
            for (var i = 0; i < held.Count; i++)
            {
                rules.Add(held[i].Id);
                isPersonal |= personal.Contains(held[i].Id);
            }
            rules.Add(0);
        }

        foreach (var right in Rights)
            Add(right, dataset);
        foreach (var source in inherited)
        {
            Add(Right.Read, source);
            isPersonal |= access.Owns(source);
        }

        var ids = Items.Of<int>([.. rules]);
        var key = (dataset.Id, isPersonal ? access.Actor.Id : 0, access.Actor.IsEnabled, ids);
        return CollectionsMarshal.GetValueRefOrAddDefault(known, key, out _) ??= new AccessProfile(
            access,
            dataset,
            isPersonal,
            ids
        );
    }
}

/// <param name="access">That of the first user who has the profile.</param>
internal sealed class AccessProfile(Access access, DatasetEntry dataset, bool isPersonal, Items<int> rules)
{
    public Access Access => access;

    public DatasetEntry Dataset => dataset;

    /// <summary>
    /// True if it is one user's alone, because of what they asserted or a rule that asks who they are.
    /// </summary>
    public bool IsPersonal => isPersonal;

    /// <summary>The same for those with the same rules.</summary>
    public Items<int> Rules => rules;

    public VisibleStatements Visible => field ??= access.Visible(dataset);
}

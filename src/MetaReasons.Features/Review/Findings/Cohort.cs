using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// Users who have the same access for the same reasons, so that looking at one of them is looking at all.
/// </summary>
/// <param name="Access">That of the first.</param>
internal sealed record Cohort(Access Access, string[] Users)
{
    /// <summary>The datasets that their rules or their own assertions could let them read.</summary>
    public IReadOnlyList<DatasetEntry> Candidates { get; private init; } = [];

    /// <param name="everyRole">
    /// Counts roles that may not be active together as active, since their holder can pick each in turn.
    /// </param>
    public static List<Cohort> Of(Access admin, bool everyRole)
    {
        var catalog = admin.Catalog;
        var datasets = admin.Datasets(null);
        var candidates = new ReadCandidates(admin.Snapshot, datasets);
        var owners = admin.Snapshot.Contents.Values.SelectMany(content => content.Owners).ToHashSet();
        var personal = catalog.Rules.Where(rule => IsPerUser(admin, rule)).Select(rule => rule.Id).ToHashSet();
        bool HasPersonalRule(UserEntry user) =>
            personal.Count > 0
            && new Actor(catalog, user).WithEveryRole(catalog).Rules.Any(rule => personal.Contains(rule.Id));
        bool IsUnique(UserEntry user) => owners.Contains(user.Id) || HasPersonalRule(user);
        CohortKey Key(UserEntry user) =>
            new(IsUnique(user) ? user.Id : null, user.Enabled, [.. user.Roles], [.. user.Rules]);
        List<Cohort> cohorts = [];
        foreach (var alike in catalog.Users.GroupBy(Key))
        {
            var actor = new Actor(catalog, alike.First());
            if (everyRole)
                actor = actor.WithEveryRole(catalog);
            var access = new Access(admin.Snapshot, actor, admin.Monitor, admin.Actor);
            string[] users = [.. alike.Select(user => user.Name)];
            cohorts.Add(
                new Cohort(access, users) { Candidates = [.. candidates.For(access).Select(at => datasets[at])] }
            );
        }
        return cohorts;
    }

    public static bool IsPerUser(Access access, RuleEntry rule) =>
        PolicyQuery.AllOf(rule, access.Catalog).Any(query => query.IsPerUser);

    /// <summary>The datasets in a rule's scope, for these users.</summary>
    public IEnumerable<DatasetEntry> Scope(RuleEntry rule) =>
        rule.HasScope
            ? Access.Scopes.Of(rule).Select(id => Access.Catalog.Datasets[id])
            : Access.Catalog.Datasets.Where(dataset => !dataset.IsMeta);

    /// <param name="User">The id of a user who is like no other.</param>
    private sealed record CohortKey(int? User, bool Enabled, Items<int> Roles, Items<int> Rules);
}

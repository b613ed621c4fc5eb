using MetaReasons.Authorization.Reading;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Core.Tests.Seams;

/// <summary>All the ways in which the user u of a scene can look at it.</summary>
internal static class Sights
{
    public static readonly string[] Roles = ["r1", "r2"];

    /// <summary>Their access under each role, now and after the next refresh.</summary>
    public static IEnumerable<Access> Of(TestStore store) =>
        from role in Roles
        let access = store.Read("u", role).Access
        from refreshed in (IReadOnlySet<int>?[])
            [null, access.Catalog.SecurityClasses.Select(type => type.Id).ToHashSet()]
        select new Access(access.Snapshot, access.Actor, store.Monitor) { RefreshedClasses = refreshed };

    public static IEnumerable<Access> WithPast(IEnumerable<Access> present) =>
        present.SelectMany(access =>
            access.Actor.Has(Right.History) ? [access, TimeTravel.To(access, new Moment("past"))] : (Access[])[access]
        );

    public static IEnumerable<DatasetEntry> Datasets(Access access) =>
        access.Catalog.Datasets.Where(dataset => !dataset.IsMeta);

    public static IEnumerable<(int Dataset, Triple Statement)> Visible(Access access) =>
        Datasets(access)
            .SelectMany(
                dataset => access.Visible(dataset).Statements(access.Monitor).All(),
                (dataset, triple) => (dataset.Id, triple)
            );

    public static HashSet<string> Secrets(IEnumerable<Access> accesses) =>
        [
            .. from access in accesses
            from seen in Visible(access)
            let value = access.Snapshot.Terms.Decode(seen.Statement.O).Value
            where value.StartsWith("secret", StringComparison.Ordinal)
            select value,
        ];
}

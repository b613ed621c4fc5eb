using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Erasing;

/// <summary>
/// Takes out of the members that security classes have kept those that erased statements put there. One that a class's
/// query gives today stays, since a Deny must go on covering it.
/// </summary>
internal sealed class MemberErasure
{
    private readonly Access owner;
    private readonly Dictionary<Version, HashSet<string>> gone = [];

    /// <param name="erasedTerms">A member that is one of these goes, whatever put it there.</param>
    public MemberErasure(Access owner, ErasedStatements erased, HashSet<int> erasedTerms)
    {
        this.owner = owner;
        bool IsErased(string member) =>
            erasedTerms.Contains(owner.Snapshot.Terms.Find(SecurityClasses.MemberTerm(member)));

        var versions = owner.Snapshot.Store.History.AllVersions<SecurityClassEntry>();
        foreach (var type in versions.Where(type => MembersOf(type).Any()))
            gone[Version.Of(type)] = [.. MembersOf(type).Where(IsErased)];
        if (gone.Count > 0 && !erased.All.IsEmpty)
            AddUnfounded(erased);

        foreach (var (version, members) in gone.Where(each => each.Value.Count > 0))
        {
            if (owner.Catalog.SecurityClasses.Find(version.Id) is { } today)
                members.ExceptWith(MembersIn(owner.Snapshot, today));
        }
    }

    /// <summary>The present with its classes revised; the same object if none changes.</summary>
    public Snapshot RevisedPresent()
    {
        var present = owner.Snapshot;
        var changed = present.Catalog.SecurityClasses.Select(Revise).Except(present.Catalog.SecurityClasses).ToList();
        return changed.Count == 0
            ? present
            : present with
            {
                Catalog = changed.Aggregate(present.Catalog, (rest, type) => rest.Put(type)),
            };
    }

    public SecurityClassEntry Revise(SecurityClassEntry type)
    {
        if (gone.GetValueOrDefault(Version.Of(type)) is not { Count: > 0 } members)
            return type;
        return type with
        {
            Members = type.Members.RemoveAll(members.Contains),
            Doubt = type.Doubt is { Members: { } doubtful }
                ? type.Doubt with
                {
                    Members = [.. doubtful.Except(members)],
                }
                : type.Doubt,
        };
    }

    private static IEnumerable<string> MembersOf(SecurityClassEntry type) =>
        type.Members.Concat(type.Doubt?.Members ?? []);

    private IEnumerable<string> MembersIn(Snapshot state, SecurityClassEntry type) =>
        MembersOf(new SecurityClasses(new RuleContext(state, owner.Actor, owner.Monitor)).Refreshed(type));

    /// <summary>Runs each version's query on the state in which it was kept, with and without the statements.</summary>
    private void AddUnfounded(ErasedStatements erased)
    {
        var present = owner.Snapshot;
        var history = present.Store.History;
        HashSet<Version> seen = [];
        foreach (var update in history.Updates(history.First, present.UpdateNumber))
        {
            var state = present.Store.Past.At(present, update.Id);
            foreach (var type in state.Catalog.SecurityClasses.Where(type => MembersOf(type).Any()))
            {
                if (!seen.Add(Version.Of(type)) || !erased.AreIn(state, owner.Monitor))
                    continue;
                var without = erased.RemoveFrom(state, owner.Monitor);
                gone[Version.Of(type)].UnionWith(MembersIn(state, type).Except(MembersIn(without, type)));
            }
        }
    }

    private sealed record Version(int Id, string Query, Items<string> Members)
    {
        public static Version Of(SecurityClassEntry type) => new(type.Id, type.Query, [.. MembersOf(type)]);
    }
}

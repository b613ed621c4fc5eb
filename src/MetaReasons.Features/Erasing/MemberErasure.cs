using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Erasing;

/// <summary>
/// Takes erased resources out of the members that security classes keep. One that a class's query still gives stays,
/// since a Deny must cover it if it comes back.
/// </summary>
internal sealed class MemberErasure
{
    private readonly Dictionary<int, HashSet<string>> goneByClass = [];

    public MemberErasure(Access owner, HashSet<int> erasedTerms)
    {
        bool IsErased(string member) =>
            erasedTerms.Contains(owner.Snapshot.Terms.Find(SecurityClasses.MemberTerm(member)));

        foreach (
            var versions in owner.Snapshot.Store.History.AllVersions<SecurityClassEntry>().GroupBy(type => type.Id)
        )
        {
            HashSet<string> gone = [.. versions.SelectMany(MembersOf).Where(IsErased)];
            if (gone.Count > 0 && owner.Catalog.SecurityClasses.Find(versions.Key) is { } today)
                gone.ExceptWith(MembersOf(new SecurityClasses(owner).Refreshed(today)));
            goneByClass[versions.Key] = gone;
        }
    }

    public SecurityClassEntry Revise(SecurityClassEntry type)
    {
        var gone = goneByClass[type.Id];
        if (!MembersOf(type).Any(gone.Contains))
            return type;
        return type with
        {
            Members = type.Members.RemoveAll(gone.Contains),
            Doubt = type.Doubt is { Members: { } doubtful }
                ? type.Doubt with
                {
                    Members = [.. doubtful.Except(gone)],
                }
                : type.Doubt,
        };
    }

    private static IEnumerable<string> MembersOf(SecurityClassEntry type) =>
        type.Members.Concat(type.Doubt?.Members ?? []);
}

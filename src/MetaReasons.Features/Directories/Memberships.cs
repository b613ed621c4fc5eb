using System.Runtime.InteropServices;
using MetaReasons.Engine;

namespace MetaReasons.Features.Directories;

/// <summary>Who is in which group, with every reference resolved. A group that is only named counts too.</summary>
internal sealed class Memberships
{
    private readonly Dictionary<DirectoryRecord, HashSet<DirectoryRecord>> groupsOf = [];
    private readonly Index groupIndex = new();
    private readonly Index userIndex = new();
    private readonly Dictionary<string, DistinguishedName?> parsed = [];

    public Memberships(IEnumerable<DirectoryRecord> records, ProgressMonitor monitor)
    {
        foreach (var record in records)
            Add(record);
        var primaries = Groups.Where(group => group.PrimaryId is not null).ToLookup(group => group.PrimaryId);
        foreach (var record in Users.Concat(Groups).ToList())
        {
            monitor.ThrowIfCancelled();
            groupsOf[record]
                .UnionWith(
                    Parted(record.MemberOf).Select(reference => GroupFor(reference, record)).OfType<DirectoryRecord>()
                );
            if (!record.IsGroup)
                groupsOf[record].UnionWith(primaries[record.PrimaryId]);
            foreach (var reference in Parted(record.Members))
            {
                var members = Find(userIndex, reference) is { Count: > 0 } users ? users : Find(groupIndex, reference);
                if (members.Count > 1)
                    record.Fail(
                        ErrorId.MrInvalidArgument,
                        $"Several records fit its member '{reference.Text}'. Name members by distinguished name or id."
                    );
                else if (members is [var member])
                    groupsOf[member].Add(record);
            }
        }
    }

    public List<DirectoryRecord> Users { get; } = [];

    public List<DirectoryRecord> Groups { get; } = [];

    /// <summary>The groups that it is directly in.</summary>
    public IReadOnlyCollection<DirectoryRecord> GroupsOf(DirectoryRecord member) => groupsOf[member];

    /// <summary>The groups that a name, an id or a distinguished name stands for.</summary>
    public List<DirectoryRecord> GroupsNamed(string text) =>
        Find(groupIndex, new Reference(Guid.TryParse(text, out var guid) ? guid.ToString() : text.Trim()));

    private void Add(DirectoryRecord record)
    {
        (record.IsGroup ? Groups : Users).Add(record);
        (record.IsGroup ? groupIndex : userIndex).Add(record);
        groupsOf[record] = [];
    }

    /// <summary>Commas part plain names, unless a record has the whole text as its name.</summary>
    private IEnumerable<Reference> Parted(List<Reference>? references) =>
        (references ?? []).SelectMany(reference =>
            reference.MayBeList && Find(groupIndex, reference).Count + Find(userIndex, reference).Count == 0
                ? reference
                    .Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(name => new Reference(name))
                : [reference]
        );

    private DirectoryRecord? GroupFor(Reference reference, DirectoryRecord member)
    {
        var found = Find(groupIndex, reference);
        if (found.Count > 1)
        {
            member.Fail(
                ErrorId.MrInvalidArgument,
                $"Several groups are named '{reference.Text}'. Name its groups by distinguished name or id."
            );
            return null;
        }
        if (found is [var known])
            return known;

        var address = Parsed(reference.Text);
        var hasKey =
            address is null
            && (reference.Name is not null && reference.Name != reference.Text || Guid.TryParse(reference.Text, out _));
        var implied = new DirectoryRecord(
            member.Place,
            isGroup: true,
            address?.Name ?? reference.Name ?? reference.Text
        )
        {
            Address = address?.Normalized,
            Key = hasKey ? reference.Text : null,
            IsImplied = true,
        };
        Add(implied);
        return implied;
    }

    private List<DirectoryRecord> Find(Index index, Reference reference)
    {
        if (Parsed(reference.Text) is { } address)
            return index.ById.GetValueOrDefault(address.Normalized)
                ?? index.Named(address.Name).FindAll(record => record.Address is null);
        return index.ById.GetValueOrDefault(reference.Text)
            ?? (reference.Name is null || reference.Name == reference.Text ? index.Named(reference.Text) : []);
    }

    private DistinguishedName? Parsed(string text) =>
        parsed.TryGetValue(text, out var known) ? known : parsed[text] = DistinguishedName.Parse(text);

    private sealed class Index
    {
        private readonly Dictionary<string, List<DirectoryRecord>> byName = new(StringComparer.OrdinalIgnoreCase);

        /// <summary>By key and by address.</summary>
        public Dictionary<string, List<DirectoryRecord>> ById { get; } = [];

        public List<DirectoryRecord> Named(string name) => byName.GetValueOrDefault(name) ?? [];

        public void Add(DirectoryRecord record)
        {
            foreach (var id in new[] { record.Key, record.Address }.OfType<string>())
                (CollectionsMarshal.GetValueRefOrAddDefault(ById, id, out _) ??= []).Add(record);
            foreach (var name in record.Aliases.Prepend(record.Name).Distinct(byName.Comparer))
                (CollectionsMarshal.GetValueRefOrAddDefault(byName, name, out _) ??= []).Add(record);
        }
    }
}

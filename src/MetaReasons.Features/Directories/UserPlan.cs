using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Directories;

/// <summary>The users of a source as its records would have them.</summary>
internal sealed class UserPlan
{
    private readonly Update update;
    private readonly Catalog catalog;
    private readonly string source;
    private readonly RolePlan roles;
    private readonly SourceEntries<UserEntry> entries;
    private readonly IReadOnlyList<DirectoryRecord> records;
    private readonly HashSet<string> newIris = [];
    private int nextId;

    public UserPlan(Update update, string source, IReadOnlyList<DirectoryRecord> records, RolePlan roles)
    {
        (this.update, this.source, this.records, this.roles) = (update, source, records, roles);
        catalog = update.Catalog;
        entries = new SourceEntries<UserEntry>(catalog, source, records);
        nextId = roles.NextId;
    }

    public IReadOnlyList<UserEntry> Existing => entries.All;

    private HashSet<string> FormerIris => field ??= [.. update.View.Admin.FormerUserIris()];

    /// <param name="withRoles">The catalog with the roles as they will be.</param>
    public List<UserEntry> Users(Catalog withRoles)
    {
        var graph = withRoles.Roles.Unordered.Any(role => !role.Excludes.IsEmpty)
            ? new RoleGraph(withRoles)
            : (RoleGraph?)null;
        var denying = new Lazy<HashSet<int>>(() => DenyCarriers(catalog));
        CheckNames();

        List<UserEntry> users = [];
        foreach (var record in records)
        {
            update.Monitor.ThrowIfCancelled();
            var old = entries.For(record);
            var user = record.Error is null ? Wanted(record, old) : null;
            if (user is not null && graph is { } separating && !IsSeparated(record, user, separating))
                user = old is null ? null : (UserEntry)SyncedGrants.Closing(old, user, denying.Value.Contains);
            else if (user is null && old is not null)
                user = old with
                {
                    Link = old.Link! with
                    {
                        Disabled = old.Link.Disabled || record.Disabled,
                        ExpiresAt = Times.Earlier(old.Link.ExpiresAt, record.Expiry?.Time),
                    },
                };
            if (user is not null)
                users.Add(user);
        }

        var names = users.Select(user => user.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        users.AddRange(entries.Gone.Select(leaver => Left(leaver, names)));
        return users;
    }

    /// <summary>The roles that come with a Deny rule.</summary>
    public static HashSet<int> DenyCarriers(Catalog catalog) =>
        new RoleGraph(catalog).Below(
            from role in catalog.Roles.Unordered
            where role.GrantedRules.Any(rule => catalog.Rules[rule].Effect == Effect.Deny)
            select role.Id
        );

    /// <summary>
    /// Fails each record whose name is not free. One that fails keeps its old name, which may fail another.
    /// </summary>
    private void CheckNames()
    {
        var own = entries.All.Select(user => user.Id).ToHashSet();
        foreach (var record in records)
        {
            try
            {
                UserEditor.CheckedName(record.Name);
            }
            catch (MrException error)
            {
                record.Fail(error.Id, error.Message);
            }
            if (catalog.Users.Find(record.Name) is { } other && !own.Contains(other.Id))
                record.Fail(
                    ErrorId.MrAlreadyExists,
                    $"The user '{other.Name}' does not belong to the source '{source}'. If they are the same person, "
                        + $"hand them over with Set-MrUser -Source '{source}'."
                );
        }

        var byName = records.ToLookup(record => record.Name, StringComparer.OrdinalIgnoreCase);
        var failed = new Queue<DirectoryRecord>(records.Where(record => record.Error is not null));
        void Refuse(IEnumerable<DirectoryRecord> rivals)
        {
            foreach (var rival in rivals.Where(rival => rival.Error is null).ToList())
            {
                rival.Fail(ErrorId.MrAlreadyExists, "Another user of the source has that name. Rename one of them.");
                failed.Enqueue(rival);
            }
        }

        foreach (var namesakes in byName.Where(group => group.Count() > 1))
            Refuse(
                namesakes.Where(record =>
                    !record.Name.Equals(entries.For(record)?.Name, StringComparison.OrdinalIgnoreCase)
                )
            );
        while (failed.TryDequeue(out var record))
        {
            if (entries.For(record) is { } staying)
                Refuse(byName[staying.Name]);
        }
    }

    private UserEntry Wanted(DirectoryRecord record, UserEntry? old)
    {
        var user = old
            ?? new UserEntry([], [], SwitchedOn: true, PasswordHash: null)
            {
                Id = nextId++,
                Name = record.Name,
                Iri = FreeIri(record),
            };
        if (old is { SwitchedOn: false } && !record.Disabled)
            update.Monitor.Warn(
                $"The user '{record.Name}' was disabled by hand, and stays so. "
                    + "Undo that with Set-MrUser -Enabled $true."
            );
        return SyncedGrants.Set(user, roles.RolesFor(record, old), source) with
        {
            Name = record.Name,
            DisplayName = Names.Text(record.DisplayName, user.DisplayName),
            Description = Names.Text(record.Description, user.Description),
            Link = new SourceLink(source)
            {
                Key = record.Key ?? old?.Link!.Key,
                Disabled = record.Disabled,
                ExpiresAt = record.Expiry is { } expiry ? expiry.Time : old?.Link!.ExpiresAt,
            },
        };
    }

    private bool IsSeparated(DirectoryRecord record, UserEntry user, RoleGraph graph)
    {
        try
        {
            graph.CheckSeparation(user, update.View.Now);
            return true;
        }
        catch (MrException clash)
        {
            record.Fail(clash.Id, clash.Message);
            return false;
        }
    }

    /// <summary>
    /// A leaver is disabled and loses the source's roles. If a newcomer has their name, they make way.
    /// </summary>
    private UserEntry Left(UserEntry leaver, HashSet<string> names)
    {
        var name = leaver.Name;
        for (
            var number = 1;
            names.Contains(name) || (name != leaver.Name && catalog.Users.Find(name) is not null);
            number++
        )
            name = $"{leaver.Name}~{number}";
        names.Add(name);
        return SyncedGrants.Set(leaver, [], source) with { Name = name, Link = leaver.Link! with { Disabled = true } };
    }

    /// <summary>
    /// Rules know a user's own data by their IRI, so one that anyone ever had is not given out again.
    /// </summary>
    private string FreeIri(DirectoryRecord record)
    {
        var suffixes = Enumerable
            .Range(nextId, int.MaxValue - nextId)
            .Select(number => $"-{number}")
            .Prepend($"-{record.Key ?? $"{nextId}"}")
            .Prepend("");
        return suffixes
            .Select(suffix => Names.IriOf(catalog, record.Name + suffix))
            .First(iri => !catalog.HasResource(iri) && !FormerIris.Contains(iri) && newIris.Add(iri));
    }
}
